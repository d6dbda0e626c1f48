faults:
  - name: dead-division-removed
    file: optimiser.c
    replace: "return divides && !is_real(operands[1].type) && operands[1].integer == 0;"
    with: "return divides && is_integer(operands[1]) && operands[1].integer == 0;"
    caught_by: dead-division-fails
  - name: load-survives-call
    file: optimiser.c
    replace: "!(writes_memory && fact->operation == LOAD)"
    with: "!(done->operation == STORE && fact->operation == LOAD)"
    caught_by: call-changes-global
  - name: load-survives-store
    file: optimiser.c
    replace: "!(writes_memory && fact->operation == LOAD)"
    with: "!(done->operation == CALL && fact->operation == LOAD)"
    caught_by: store-between-loads
  - name: stale-operands
    file: optimiser.c
    replace: "|| reads(fact, done->result)"
    with: "|| false"
    caught_by: stale-copy
  - name: folds-without-sign
    file: optimiser.c
    replace: "right ? left / right : 0"
    with: "right ? bits / right : 0"
    caught_by: fold-division-signs
