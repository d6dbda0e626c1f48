#!/bin/sh
# The reference's IR for the tree.
awk -f tree-to-xml.awk "$1" >input.xml && exec c3p build input.xml -O0 --emit ir
