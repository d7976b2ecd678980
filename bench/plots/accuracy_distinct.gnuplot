name = 'distinct'
array panels = ['cities name', 'flights tailnum']
array methods = ['distinct_counter', 'hll', 'distinct_sample']
columns = 2
x_label = 'stored size'
y_label = 'RMS relative error'
load shared . 'curves.gnuplot'
