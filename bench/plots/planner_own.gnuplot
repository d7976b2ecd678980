name = 'planner_own'
array panels = ['own queries']
columns = 1
load shared . 'q_errors.gnuplot'
