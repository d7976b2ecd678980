name = 'percentiles'
array panels = ['weblog bytes', 'cities population', 'Pareto', 'uniform from 1000 to 1100']
array methods = ['quantile_sketch', 'tdigest', 'range_sample']
columns = 2
x_label = 'stored size'
y_label = 'worst error of the value'
load shared . 'curves.gnuplot'
