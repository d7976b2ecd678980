-- What varopt_sample and range_sample answer.

@include items.sql
@include range_sum.sql dimensions=yes
@include quantiles.sql
