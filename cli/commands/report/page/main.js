// Starts the page. ../embed.cmake joins this module and all that it imports into one.
import {view} from "./address.js";
import {showCoverage} from "./coverage_section.js";
import {startDetail} from "./detail.js";
import {byId} from "./elements.js";
import {startHitches} from "./hitches_section.js";
import {startSearchBox} from "./search_box.js";
import {showSummary} from "./summary.js";
import {startTable} from "./table.js";
import {showVariants} from "./variants_section.js";

/** The links only scroll, as the address holds the view. */
function startNavigation() {
  for (const link of byId("sections").querySelectorAll("a")) {
    const section = byId(link.hash.slice(1));
    link.hidden = section.hidden;
    link.onclick = event => {
      event.preventDefault();
      section.scrollIntoView();
    };
  }
}

showSummary();
startHitches();
showCoverage();
startNavigation();
startSearchBox();
startTable();
if ((view.q || view.sort) && !view.time) byId("pipelines").scrollIntoView();
startDetail();
showVariants();
