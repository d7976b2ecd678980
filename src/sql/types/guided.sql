@set type=range_sample merges=VOLATILE space=65536
@set name=range_sample_guided_agg step=range_sample_guided_step "verb=make the second of two passes for"
@include common/aggregate.sql "arguments=key anyelement, weight float8, size int, guide varopt_sample"
@include common/aggregate.sql "arguments=key anyelement, weight float8, size int, guide varopt_sample, options text"
