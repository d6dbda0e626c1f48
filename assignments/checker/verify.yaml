faults:
  - name: scope-leak
    file: checker.c
    replace: "return check_statements(&scope, block);"
    with: |
      bool returns = check_statements(&scope, block);
      for (int i = 0; i < scope.table->children.count; i++) {
          Node *symbol = child(scope.table, i);
          if (!node_is(symbol, "scope") && !find_here(outer, symbol->text)) {
              node_add(outer->table, symbol);
          }
      }
      return returns;
    caught_by: used-after-block
  - name: visible-in-own-value
    file: checker.c
    replace: "check_value(scope, value, node->type);"
    with: |
      Scope own = {.table = node_new("scope", "", 0), .outer = scope};
      declare(&own, "variable", node);
      check_value(&own, value, node->type);
    caught_by: used-in-own-value
  - name: extra-arguments-ignored
    file: checker.c
    replace: "count == types.count - has_result"
    with: "count >= types.count - has_result"
    caught_by: too-many-arguments
  - name: if-without-else-returns
    file: checker.c
    replace: "bool returns = node->children.count % 2 == 1;"
    with: "bool returns = true;"
    caught_by: missing-return
  - name: continue-allowed-in-switch
    file: checker.c
    replace: "scope.can_break = true;"
    with: "scope.can_break = scope.can_continue = true;"
    caught_by: continue-in-switch
  - name: variable-hides-routine
    file: checker.c
    replace: 'symbol && (!node_is(use, "call") || !scope->outer)'
    with: "symbol"
    caught_by: variable-named-as-routine
