-- What varopt_sample and range_sample answer.

@include questions/items.sql
@include questions/range_sum.sql dimensions=yes
@include questions/quantiles.sql
