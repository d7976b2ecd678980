name = 'percentiles'
array panels = ['weblog bytes', 'cities population', 'Pareto', 'uniform from 1 to 1.1 million']
array methods = ['quantile_sketch', 'tdigest', 'range_sample', 'Greenwald-Khanna', 'q-digest']
columns = 2
x_label = 'stored size'
y_label = 'worst error of the value'
load shared . 'curves.gnuplot'
