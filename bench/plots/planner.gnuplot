name = 'planner'
array panels = ['flights', 'flights ⋈ flights', 'flights ⋈ planes', 'census', 'weblog ⋈ weblog', 'weblog ⋈ clients']
columns = 3
load shared . 'q_errors.gnuplot'
