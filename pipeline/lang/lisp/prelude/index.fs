: ?index ( index length -- index )  over u<= IF s" index out of range" fail THEN ;
