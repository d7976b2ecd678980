name = 'frequencies'
array panels = ['weblog client, mean', 'flights tailnum, mean', 'weblog client, worst', 'flights tailnum, worst']
array methods = ['frequent_items', 'count_min', 'count_sketch']
columns = 2
x_label = 'stored size'
y_label = 'error / all rows'
load shared . 'curves.gnuplot'
