# Draws NAME.csv, whose rows start with panel, method, x and error, as NAME.svg. The caller sets
# name, the arrays panels and methods, columns, and the axis labels.
load shared . 'style.gnuplot'
set format y '%g%%'
if (!exists('own_x_axis')) { set format x '%.0s %cB' }

# The CSV may hold methods that are only for a table.
is_drawn(method) = (sum [m = 1:|methods|] (method eq methods[m])) > 0
# An exact answer has no place on a log axis.
error(p, m) = strcol(1) eq panels[p] && strcol(2) eq methods[m] && $4 > 1e-12 ? 100 * $4 : NaN

do for [p = 1:|panels|] {
  set title panels[p] offset 0, -0.6
  set xlabel (p > |panels| - columns ? x_label : '')
  set ylabel ((p - 1) % columns == 0 ? y_label : '')
  # Axes end a little beyond the data, and not at the next power of ten.
  unset logscale
  set autoscale
  stats name . '.csv' using 3:(strcol(1) eq panels[p] && is_drawn(strcol(2)) && $4 > 1e-12 ? 100 * $4 : NaN) nooutput
  set xrange [STATS_min_x / 1.25:STATS_max_x * 1.25]
  set yrange [STATS_min_y / 1.4:STATS_max_y * 1.4]
  set logscale xy
  plot for [m = 1:|methods|] name . '.csv' using (error(p, m) > 0 ? $3 : NaN):(error(p, m)) \
    with linespoints linestyle m title methods[m]
  unset key
}
unset multiplot
