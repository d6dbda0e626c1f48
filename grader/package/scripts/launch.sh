#!/bin/sh
# Stands in for the carried program of the same name, and starts it with the carried libraries.
tools=${0%/*}/..
case $0 in
*/c3p-helper) export GCONV_PATH="$tools/lib" ;;
esac
exec "$tools/lib/ld.so" --library-path "$tools/lib" "$tools/libexec/${0##*/}" "$@"
