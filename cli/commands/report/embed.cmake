# Run with -P: puts the files of page/ into page.html, where it says {{NAME}}, and writes to ${OUTPUT} the C
# arrays of what comes before and after {{data}}.
set(folder "${CMAKE_CURRENT_LIST_DIR}/page")
file(READ "${folder}/page.html" page)
file(GLOB names RELATIVE "${folder}" "${folder}/*.css" "${folder}/*.js")
foreach(name IN LISTS names)
  file(READ "${folder}/${name}" text)
  string(REPLACE "{{${name}}}" "${text}" page "${page}")
endforeach()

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
