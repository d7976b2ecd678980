-- The functions that take a time. Parameters: time (its type). They are STABLE, since they cast it
-- to the type of the summary's times.

--: the summary with one more row
CREATE FUNCTION summary_add(s window_sample, key `any`, at @time@) RETURNS window_sample
  STABLE @c(window_sample_add);

--: the summary with one more row
CREATE FUNCTION summary_add(s window_sample, key summary_literal, at @time@) RETURNS window_sample
  STABLE @c(window_sample_add);

--: the distinct_sample of the rows at or after a time, with approximate totals
CREATE FUNCTION summary_since(s window_sample, at @time@) RETURNS distinct_sample
  STABLE STRICT @c(window_sample_since);
