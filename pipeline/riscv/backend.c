#include "riscv/backend.h"
void riscv_generate(Module *module, int level, Listing *out, AllocationVec *allocations)
{
    (void)module;
    (void)level;
    (void)out;
    (void)allocations;
    internal_error("the back end has not landed yet");
}
