#!/bin/sh
# Starts Tutti, and opens it in the browser.
case $0 in
  */*) here=${0%/*} ;;
  *) here=. ;;
esac
exec "$here/app/node" "$here/app/bin/tutti.js" open "$@"
