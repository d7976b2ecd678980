# Summary tables stay right under concurrent writes, through a crash, and through a dump.
use strict;
use warnings;
use lib 'test/server';
use PostgreSQL::Test::Utils;
use Test::More;
use TableLoad qw(start_table_server start_program wait_until create_tables load_command run_load tables_agree refresh_compacts);

my $node = start_table_server();
create_tables($node, 'work');
local $ENV{PGUSER} = 'keeper';
my $seed = 0;

sub survives_load {
    my ($database, $transactions, $name) = @_;
    run_load($node, $database, ++$seed, $transactions, $name);
    tables_agree($node, $database, $name);
    refresh_compacts($node, $database, $name);
    return;
}

for my $level ('read committed', 'repeatable read') {
    $node->safe_psql('work', "ALTER DATABASE work SET default_transaction_isolation = '$level'");
    survives_load('work', 40, $level);
}
$node->safe_psql('work', 'ALTER DATABASE work RESET default_transaction_isolation');

$node->safe_psql('work', 'ALTER SEQUENCE progress RESTART');
my $end_of_load = start_program(load_command($node, 'work', ++$seed, 10_000));
ok($node->poll_query_until('work', 'SELECT last_value > 50 FROM progress'), 'the load is under way');
$node->stop('immediate');
my (undef, $error) = $end_of_load->();
like($error, qr/aborted/, 'the crash cuts the load short');
unlike($error, qr/ERROR:/, 'nothing failed before it');
$node->start;
like(slurp_file($node->logfile), qr/redo done/, 'the server recovers');
tables_agree($node, 'work', 'after a crash');
run_load($node, 'work', ++$seed, 10, 'after a crash');
tables_agree($node, 'work', 'after a crash and more load');

# The dumps are taken with changes pending.
my $folder = PostgreSQL::Test::Utils::tempdir;
my %restores = (
    plain => [ 'psql', '-Xq', '--set=ON_ERROR_STOP=1', "--file=$folder/plain" ],
    custom => [ 'pg_restore', '--exit-on-error', '--jobs=2', "$folder/custom" ]);
my $totals = 'SELECT sum(n) FROM plain_linear UNION ALL SELECT sum(n) FROM parted_sampled';
for my $format (sort keys %restores) {
    $node->safe_psql('postgres', "CREATE DATABASE $format");
    $node->command_ok([ 'pg_dump', "--format=$format", "--file=$folder/$format", 'work' ], "$format dump");
    $node->command_ok([ @{ $restores{$format} }, "--dbname=$format" ], "$format restore");
    is($node->safe_psql($format, $totals), $node->safe_psql('work', $totals), "$format restore: all rows are counted");
    # A session asks for a worker when it reads.
    wait_until($node, $format, <<'SQL');
SELECT bool_and(uncovered = 0) FROM summary_tables
WHERE EXISTS (TABLE plain_linear) AND EXISTS (TABLE plain_sampled) AND EXISTS (TABLE parted_linear) AND EXISTS (TABLE parted_sampled)
SQL
    tables_agree($node, $format, "$format restore");
    survives_load($format, 10, "load after a $format restore");
}

$node->stop;
done_testing();
