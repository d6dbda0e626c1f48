: greet
  ." hello"
;

variable report_visits
: report
  2 report_visits !
  ." visits: "
  report_visits @ .
;

: main
  greet
  report
;

main
