-- Parameters, besides those of aggregate.sql: time (the type of `at`).

@include common/aggregate.sql "arguments=key anyelement, at @time@"
@include common/aggregate.sql "arguments=key anyelement, at @time@, size int"
@include common/aggregate.sql "arguments=key anyelement, at @time@, size int, options text"
