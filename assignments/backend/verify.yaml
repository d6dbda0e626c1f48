faults:
  - name: no-sign-extension
    file: backend.c
    replace: '{"", "lb", "lh", "lw",'
    with: '{"", "lbu", "lhu", "lw",'
    caught_by: negative-elements
  - name: clobbered-saved-register
    file: backend.c
    replace: "for (int i = 1; i <= frame->saved_count; i++) {"
    with: "for (int i = 1; i <= frame->saved_count && i < SAVED_REGISTERS; i++) {"
    caught_by: values-live-across-calls
  - name: reals-round-to-nearest
    file: backend.c
    replace: "t0, ft0, rtz"
    with: "t0, ft0"
    caught_by: real-truncation
  - name: signed-bounds-check
    file: backend.c
    replace: "bgeu a0, a1"
    with: "bge a0, a1"
    caught_by: negative-index
  - name: narrow-results-not-wrapped
    file: backend.c
    replace: "} else if (type < I32) {"
    with: "} else if (false) {"
    caught_by: wrap-i8
