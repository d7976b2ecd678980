# Draws NAME.csv, whose rows are workload, method, percentile and q-error, as NAME.svg. The caller
# sets name, the array panels and columns.
array methods = ['native', 'CREATE STATISTICS', 'summaries']
load shared . 'style.gnuplot'

set logscale xy
set xrange [50:0.55]
set xtics ('50' 50, '80' 20, '90' 10, '95' 5, '98' 2, '99' 1)
set yrange [1:*]
do for [p = 1:|panels|] {
  set title panels[p] offset 0, -0.6
  set xlabel (p > |panels| - columns ? 'percentile' : '')
  set ylabel ((p - 1) % columns == 0 ? 'q-error' : '')
  plot for [m = 1:|methods|] name . '.csv' \
    using (100 - $3):(strcol(1) eq panels[p] && strcol(2) eq methods[m] ? $4 : NaN) \
    with linespoints linestyle m title methods[m]
  unset key
}
unset multiplot
