array panels = ['weblog (net, ts), uniform area', 'cities (lon, lat), uniform area', 'weblog ts, uniform area', \
                'weblog (net, ts), uniform weight', 'cities (lon, lat), uniform weight', 'weblog ts, uniform weight']
array methods = ['one pass', 'two passes', 'in memory', 'oblivious', 'TABLESAMPLE', 'count-min', \
                 'q-digest', 'wavelet', 'count sketch']
columns = 3
y_label = 'mean error / total weight'
draw = shared . 'curves.gnuplot'

name = 'ranges_by_bytes'
x_label = 'stored size'
load draw

name = 'ranges_by_boxes'
x_label = 'boxes in a query'
own_x_axis = 1
set format x '%g'
set xtics (1, 2, 5, 10, 20, 40)
load draw
