-- The accuracy that the docs promise, on the real tables.
\ir ../../examples/real_data.sql

DO $$
BEGIN
  ASSERT (SELECT count(*) FROM accuracy) = 32, 'a case is missing';
  ASSERT (SELECT bool_and(rms_error <= CASE dimensions WHEN 1 THEN 0.85 ELSE 3 END)
          FROM accuracy WHERE method <> 'oblivious'), 'a range_sample is not accurate enough';
  ASSERT (SELECT bool_and(bounds_held >= 0.95) FROM accuracy), 'bounds miss too often';
  ASSERT (SELECT bool_and(bounds_width < 8) FROM accuracy
          WHERE dimensions = 1 AND method <> 'oblivious'), 'bounds on intervals are too wide';
  ASSERT (SELECT bool_and(bounds_width <= 16) FROM accuracy
          WHERE dimensions = 2 AND method <> 'oblivious'), 'bounds on boxes are too wide';
END $$;
