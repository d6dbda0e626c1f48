: fail ( text length -- )
  stdout flush-file drop
  s" runtime error: " stderr write-file drop  stderr write-line drop  70 (bye) ;
