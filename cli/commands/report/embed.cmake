# Run with -P: puts the styles and the modules of page/ into page.html, and writes to ${OUTPUT} the C arrays of what
# comes before and after {{data}}.
set(folder "${CMAKE_CURRENT_LIST_DIR}/page")

# Appends a module to `script`, after those that it imports. The page is one file, so the modules become one, without
# their imports and exports. A name that two of them declare is then a syntax error, which every test of the page meets.
function(append_module name)
  list(APPEND appended ${name})
  file(READ "${folder}/${name}" text)
  string(REGEX MATCHALL "from \"\\./[a-z_]+\\.js\"" imports "${text}")
  foreach(import IN LISTS imports)
    string(REGEX MATCH "[a-z_]+\\.js" import "${import}")
    list(FIND appended ${import} position)
    if(position EQUAL -1)
      append_module(${import})
    endif()
  endforeach()
  string(REGEX REPLACE "\nimport {[^}]*} from \"[^\"]*\";" "" text "${text}")
  string(REPLACE "\nexport " "\n" text "${text}")
  set(script "${script}${text}\n" PARENT_SCOPE)
  set(appended "${appended}" PARENT_SCOPE)
endfunction()

append_module(main.js)
file(READ "${folder}/page.html" page)
file(READ "${folder}/page.css" styles)
string(REPLACE "{{styles}}" "${styles}" page "${page}")
string(REPLACE "{{script}}" "${script}" page "${page}")

string(FIND "${page}" "{{data}}" at)
string(SUBSTRING "${page}" 0 ${at} start)
math(EXPR at "${at} + 8")
string(SUBSTRING "${page}" ${at} -1 end)

set(source "")
foreach(part start end)
  string(HEX "${${part}}" digits)
  string(REGEX REPLACE "(..)" "0x\\1,\n" bytes "${digits}")
  string(APPEND source "const unsigned char report_page_${part}[] = {\n${bytes}0};\n")
endforeach()
file(WRITE "${OUTPUT}" "${source}")
