// The IR as XML (docs/stages.md), written and read back. Its text form is in ir/text.h.
#pragma once

#include "ir/ir.h"
#include "xml/element.h"
#include "xml/writer.h"

// A whole document. `stage` names its root: "ir", or "ssa" for the same form in SSA.
void ir_xml_write(Buffer *out, const char *stage, const Compilation *compilation,
                  const Module *module);

// One <instruction>, for the stages that list them.
void ir_xml_write_instr(XmlWriter *writer, Arena *arena, const Function *function,
                        const Instr *instr);

// Reads IR in either form, XML or text, and verifies it. Gives NULL after reporting errors.
// `file` must be among `diagnostics->sources`.
Module *ir_read_either_form(Arena *arena, const SourceFile *file, Diagnostics *diagnostics);

// The same for XML that has been parsed already.
Module *ir_from_xml(Arena *arena, const SourceFile *file, const Element *root,
                    Diagnostics *diagnostics);

// Reports what is wrong with the dump in `file`, on its line, and returns false.
bool dump_error_report(Diagnostics *diagnostics, const SourceFile *file, DumpError error);

// A line of a file, without its indentation.
Span span_of_line(const SourceFile *file, uint32_t line);

// The value of an operand's `kind`.
const char *value_kind_name(ValueKind kind);
