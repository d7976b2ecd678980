# Draws NAME.csv, whose rows start with panel, method, x and error, as NAME.svg. The caller sets
# name, the arrays panels and methods, columns, and the axis labels.
rows = |panels| / columns
legend = 36.0
height = 270 * rows + legend
set terminal svg size (columns > 2 ? 990 : 800), height font 'sans-serif,13' background 'white' noenhanced
set output name . '.svg'
set datafile separator ';'

set grid linetype 1 linecolor '#e4e4e4'
set border 3 linecolor '#555555'
set tics nomirror
unset mxtics
unset mytics
set format y '%g%%'
if (!exists('own_x_axis')) { set format x '%.0s %cB' }

# Okabe and Ito's colours, and a different mark for each. The open marks let a curve beneath show.
array colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#555555']
array marks = [7, 4, 8, 13, 11, 2]
do for [m = 1:|methods|] {
  set style line m linecolor rgb colours[m] pointtype marks[m] pointsize (marks[m] % 2 ? 0.5 : 0.8) linewidth 1.6
}

# An exact answer has no place on a log axis.
error(p, m) = strcol(1) eq panels[p] && strcol(2) eq methods[m] && $4 > 1e-12 ? 100 * $4 : NaN

set multiplot layout rows, columns margins (columns > 2 ? 0.09 : 0.14), 0.975, (legend + 52) / height, 1 - 34 / height \
  spacing (columns > 2 ? 0.075 : 0.12), 78 / height
set key at screen 0.5, screen legend / 2 / height center center vertical maxrows 1 samplen 2 reverse Left
do for [p = 1:|panels|] {
  set title panels[p] offset 0, -0.6
  set xlabel (p > |panels| - columns ? x_label : '')
  set ylabel ((p - 1) % columns == 0 ? y_label : '')
  # Axes end a little beyond the data, and not at the next power of ten.
  unset logscale
  set autoscale
  stats name . '.csv' using 3:(strcol(1) eq panels[p] && $4 > 1e-12 ? 100 * $4 : NaN) nooutput
  set xrange [STATS_min_x / 1.25:STATS_max_x * 1.25]
  set yrange [STATS_min_y / 1.4:STATS_max_y * 1.4]
  set logscale xy
  plot for [m = 1:|methods|] name . '.csv' using (error(p, m) > 0 ? $3 : NaN):(error(p, m)) \
    with linespoints linestyle m title methods[m]
  unset key
}
unset multiplot
