@set resizes=yes space=65536

@include types/each_hot_list.sql type=frequent_items
COMMENT ON TYPE frequent_items IS 'the heaviest keys, with certain bounds on their weights';

@include types/each_hot_list.sql type=concise_sample random=yes
COMMENT ON TYPE concise_sample IS 'uniform sample of rows in which equal keys share a count';
@include questions/moment.sql type=concise_sample

@include types/each_hot_list.sql type=counting_sample random=yes
COMMENT ON TYPE counting_sample IS 'sample that counts a key exactly once it is drawn, and can delete';
@include questions/moment.sql type=counting_sample
