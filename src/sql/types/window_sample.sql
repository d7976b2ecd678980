@set type=window_sample space=2097152
@include common/type.sql timed=yes resizes=yes
COMMENT ON TYPE window_sample IS 'a sample of the distinct keys since any time';

@set name=window_sample_agg step=window_sample_step merges=IMMUTABLE "verb=summarise rows as"
@include types/window_aggregates.sql time=timestamp
@include types/window_aggregates.sql time=timestamptz

@include types/window_times.sql time=timestamp
@include types/window_times.sql time=timestamptz
-- Without these two, a date or an untyped literal would reach a summary of timestamps by way of the
-- session's time zone, which lacks some times.
@include types/window_times.sql time=date
@include types/window_times.sql time=summary_literal
