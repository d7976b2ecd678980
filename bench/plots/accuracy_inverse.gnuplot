name = 'inverse'
array panels = ['flights (tailnum, dest)', 'weblog (client, hour)']
array methods = ['distinct_sample', 'inverse_sample']
columns = 2
x_label = 'stored size'
y_label = 'worst error of a share'
load shared . 'curves.gnuplot'
