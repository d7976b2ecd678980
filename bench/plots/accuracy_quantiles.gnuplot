name = 'quantiles'
array panels = ['cities lon, all quantiles', 'weblog bytes, all quantiles', 'cities lon, tails', 'weblog bytes, tails']
array methods = ['range_sample', 'tdigest', 'varopt_sample', 'Greenwald-Khanna', 'q-digest']
columns = 2
x_label = 'stored size'
y_label = 'worst rank error'
load shared . 'curves.gnuplot'
