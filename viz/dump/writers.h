// Each stage as XML and as text. docs/stages.md and pipeline/xml/schemas describe the XML.
#pragma once

#include "viz/stage.h"

typedef void StageWriter(Buffer *out, const Program *program, const Stage *stage);

// whole.c: the stages that the pipeline can write itself.
StageWriter front_write_xml, front_write_text;
StageWriter module_write_xml, module_write_text;
StageWriter listing_write_xml, listing_write_text;
const char *line_kind_name(LineKind kind);

// analyses.c
StageWriter calls_write_xml, calls_write_text;
StageWriter cfg_write_xml, cfg_write_text;
StageWriter dom_write_xml, dom_write_text;
StageWriter liveness_write_xml, liveness_write_text;

// passes.c
StageWriter history_write_xml, history_write_text;

// registers.c
StageWriter allocations_write_xml, allocations_write_text;
