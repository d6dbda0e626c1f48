// Tells Graphviz how large a piece of text is, for pictures that it writes as SVG.
#pragma once

#include "base/common.h"

#include <gvc.h>

// A Graphviz that measures text quickly. It cannot render PNG or PDF, for which Cairo needs the
// shaped glyphs that Graphviz's own measuring leaves behind.
GVC_t *graphviz_for_svg(void);
