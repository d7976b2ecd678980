# Every type, a summary table and a tracked table, on a streaming standby and after pg_upgrade.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(connection tables_read upgraded_server);
use TestServer qw(start_server create_database type_names start_standby);

my $old = start_server('old');
create_database($old, 'work');
my @types = type_names($old, 'work');

my $standby = start_standby($old);

# The larger values go to TOAST tables.
$old->safe_psql('work', slurp_file('test/shared/questions.sql') . <<'SQL');
CALL run_for_types($$
  CREATE TABLE stored_{T} AS
  SELECT {T}_agg({key 'k' || key else key / 7.0}, weight, {default_size}, {seed}) AS s, '''{key k5 else 5}''' AS probe FROM many
  UNION ALL SELECT {T}_agg({key (enum_range(NULL::mood))[1 + part] else part}, weight, {small_size}, {seed}),
                   '''{key calm else 1}''' FROM few $$);
CALL follow('by_part', 'SELECT part, count(*), count_min_agg(key), range_sample_agg(key) FROM few GROUP BY part');
INSERT INTO few VALUES (0, 100, 1, 9);
SELECT summary_track('many', NULL, 100);
SQL

sub answers {
    my ($node) = @_;
    my %found = map { $_ => $node->safe_psql('work', <<"SQL") } @types;
SELECT md5(s::bytea), question, left(reply, 9), md5(reply)
FROM stored_$_, questions('$_', probe) question, answer('$_', s::text, question) reply ORDER BY 1, 2
SQL
    $found{'summary table'} = $node->safe_psql('work', 'SELECT count(*), all_differences() IS NULL FROM by_part');
    $found{'tracked table'} = $node->safe_psql('work',
        q{SELECT summary_rows FROM summary_explain('SELECT FROM many a JOIN many b USING (key) WHERE a.i % 4 = a.part')});
    return %found;
}

my %expected = answers($old);
like($expected{$_}, qr/summary_total\(s\)\|\[(?:18000|6000)\]/, "$_ has answers") for @types;
is($expected{'summary table'}, '5|t', 'the summary table equals its query');

$old->wait_for_catchup($standby);
my %replicated = answers($standby);
is($replicated{$_}, $expected{$_}, "standby: $_") for sort keys %expected;
is(tables_read(connection($standby, 'work'), 'by_part'), 0, 'standby: the summary table answers from its stored rows');
$standby->stop;

my $new = upgraded_server($old);
my %upgraded = answers($new);
is($upgraded{$_}, $expected{$_}, "pg_upgrade: $_") for sort keys %expected;
is($new->safe_psql('work', 'DELETE FROM few WHERE part = 1; SELECT count(*), all_differences() IS NULL FROM by_part'),
    '4|t', 'the summary table still follows its source');
$new->safe_psql('work', q{SELECT summary_table_refresh('by_part')});
is(tables_read(connection($new, 'work'), 'by_part'), 0, 'after a refresh it answers from its stored rows');
is($new->safe_psql('work', 'SELECT all_differences()'), '', 'and they are right');
is($new->safe_psql('work', 'DROP TABLE many; SELECT count(*) FROM summary_samples'), 0, 'and a dropped table is still forgotten');

$new->stop;
done_testing();
