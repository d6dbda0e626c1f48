PROGRAM = mimimil-expr-type
