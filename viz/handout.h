// The handout: one PDF with the source, and then a page for each stage.
#pragma once

#include "viz/stage.h"

// `data` is NULL if it could not be made.
Buffer handout_make(const Program *program, const StageVec *stages);
