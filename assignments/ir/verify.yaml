faults:
  - name: no-short-circuit
    file: generator.c
    replace: 'const char *end = new_name(generator, "decided");'
    with: |
      const char *end = equal(node->text, "and") ? "&" : "|";
      return operate(generator, "b", left, end, value_of(generator, child(node, 1)));
    caught_by: short-circuit-effects
  - name: continue-skips-step
    file: generator.c
    replace: "generator->continue_to = step;"
    with: "generator->continue_to = top;"
    caught_by: continue-runs-step
  - name: scope-leak
    file: generator.c
    replace: "generator->visible.count = outside.visible.count;"
    with: ";"
    caught_by: shadowing
  - name: increment-gives-new-value
    file: generator.c
    replace: "return is_increment ? old : value;"
    with: "return value;"
    caught_by: increments
  - name: no-fall-through
    file: generator.c
    replace: "generate(generator, child(child(node, i), -1));\n        jump_then_start(generator, next, next);"
    with: |
      generate(generator, child(child(node, i), -1));
      jump_then_start(generator, generator->break_to, next);
    caught_by: switch-falls-through
  - name: no-bounds-check
    file: generator.c
    replace: 'EMIT(generator, "check %s < %s", index, array.length);'
    with: ";"
    caught_by: index-out-of-range
