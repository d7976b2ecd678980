name = 'histograms'
array panels = ['cities lon, equi-depth, counts', 'weblog bytes, compressed, counts', \
                'cities lon, equi-depth, depths', 'weblog bytes, compressed, depths']
array methods = ['range_sample', 'split and merge', 'varopt_sample', 'quantile_sketch']
columns = 2
x_label = 'stored size'
y_label = 'RMS error / mean depth'
load shared . 'curves.gnuplot'
