#!/bin/sh
exec c3p build "$1" --emit ir --std strict
