#!/bin/sh
exec c3p type --style=course
