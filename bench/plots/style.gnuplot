# Starts NAME.svg with a grid of panels. The caller sets name, the arrays panels and methods, and columns.
rows = |panels| / columns
legend_rows = |methods| > 6 ? 2 : 1
legend = 18.0 + 18 * legend_rows
height = 270 * rows + legend
set terminal svg size (columns > 2 ? 990 : 800), height font 'sans-serif,13' background 'white' noenhanced
set output name . '.svg'
set datafile separator ';'

set grid linetype 1 linecolor '#e4e4e4'
set border 3 linecolor '#555555'
set tics nomirror
unset mxtics
unset mytics

# Okabe and Ito's colours and three more, each with its own mark. The open marks let a curve beneath show.
array colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#555555', '#000000', '#56b4e9', '#882255']
array marks = [7, 4, 8, 13, 11, 2, 5, 6, 12]
do for [m = 1:|methods|] {
  set style line m linecolor rgb colours[m] pointtype marks[m] pointsize (marks[m] % 2 ? 0.5 : 0.8) linewidth 1.6
}

set multiplot layout rows, columns margins (columns > 2 ? 0.09 : 0.14), 0.975, (legend + 52) / height, 1 - 34 / height \
  spacing (columns > 2 ? 0.075 : 0.12), 78 / height
set key at screen 0.5, screen legend / 2 / height center center vertical maxrows legend_rows samplen 2 reverse Left
