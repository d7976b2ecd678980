# What each release stored still opens, and what it offered is still there. See docs/releasing.md.
use strict;
use warnings;
use lib 'test/server';
use Cwd qw(abs_path);
use Digest::SHA qw(sha256_hex);
use File::Basename qw(basename);
use PostgreSQL::Test::Utils;
use Test::More;
use TestServer qw(start_server create_database reports_of type_names);

my $node = start_server();
create_database($node, 'fresh');
my $version = $node->safe_psql('fresh', q{SELECT extversion FROM pg_extension WHERE extname = 'summaries'});
my $scripts = $node->safe_psql('fresh', q{SELECT setting FROM pg_config WHERE name = 'SHAREDIR'}) . '/extension';
my @signatures = split /\n/, $node->safe_psql('fresh', "LOAD 'summaries';" . slurp_file('test/golden/signatures.sql'));

sub lacking {
    my ($wanted, $present) = @_;
    my %is_present = map { $_ => 1 } @{$present};
    return [ grep { !$is_present{$_} } @{$wanted} ];
}

sub accepted_calls {
    my ($database, $folder) = @_;
    return [ split /\n/, $node->safe_psql($database, slurp_file('test/golden/calls.sql'),
        extra_params => [ '--variable', 'file=' . abs_path("$folder/signatures.txt") ]) ];
}

sub stored_values_hold {
    my ($database, $folder, $name) = @_;
    my $checks = join '', map { slurp_file("test/$_.sql") } qw(shared/questions golden/rows golden/check);
    return like(reports_of($node, $database, "BEGIN; $checks ROLLBACK;", '--variable', 'file=' . abs_path("$folder/values.tsv")),
        qr/\A(INFO:  ok: .*\n?){4}\z/, "$name: stored values");
}

# Of the database in a release's dump.sql. Its writes are rolled back.
sub tables_hold {
    my ($database, $release, $stage) = @_;
    my $name = "$release, $stage";
    my $read = 'SELECT page, count, sum, summary_total(hits), range_sum(clients) FROM by_page ORDER BY page;';
    my $write = 'INSERT INTO visits VALUES (0, 0, 100); DELETE FROM visits WHERE client = 2;';
    is($node->safe_psql($database, "BEGIN; $write $read ROLLBACK; BEGIN; SELECT summary_table_refresh('by_page') \\gset\n$write $read ROLLBACK"),
        join("\n", ('0|11|265|11|11', '1|10|145|10|10', '2|9|153|9|9') x 2), "$name: a summary table");
    # A worker would replace the release's sample with a new one.
    my $explain = q{SELECT summary_rows FROM summary_explain('SELECT FROM visits WHERE page = 1 AND section = 1')};
    is($node->safe_psql($database, "SET summaries.maintenance = off; $explain"),
        '10', "$name: a tracked table");
    return if $release eq '1.0';    # which had no histories

    # Day 1 had the even ids up to 20. Day 2 has the odd ones from 3 to 21, and loses 21.
    my $days = 'SELECT day, count, estimate_quantile(prices, 1), estimate_distinct(ids) FROM by_day ORDER BY day;';
    is($node->safe_psql($database, "BEGIN; DELETE FROM orders WHERE id = 21; $days SELECT summary_table_refresh('by_day', true) \\gset\n$days ROLLBACK"),
        join("\n", ('1|10|200|10', '2|9|190|9') x 2), "$name: a summary table with a history");
    return;
}

like(slurp_file('META.json'), qr/("version": "\Q$version\E\.\d+").*\1/s, 'META.json has the version');
SKIP: {
    skip "$version is not released yet, so it has no record to be held to", 1 unless -d "test/golden/$version";
    my @stored_types = map { (split /\t/)[0] } split /\n/, slurp_file("test/golden/$version/values.tsv");
    is_deeply(lacking([ type_names($node, 'fresh') ], \@stored_types), [], 'every type has golden values');
    is_deeply(\@signatures, [ split /\n/, slurp_file("test/golden/$version/signatures.txt") ], 'every signature is listed');
}
is(slurp_file("$scripts/" . basename($_)), slurp_file($_), "$_ is installed as it is") for glob 'src/sql/released/*.sql';

for my $folder (grep { -d } glob 'test/golden/*') {
    my $release = basename($folder);
    is(sha256_hex(slurp_file("src/sql/released/summaries--$release.sql")) . "\n", slurp_file("$folder/script.sha256"),
        "$release: its script is as it was released");
    is_deeply(lacking([ split /\n/, slurp_file("$folder/signatures.txt") ], \@signatures), [], "$release: no signature has vanished");
    stored_values_hold('fresh', $folder, $release);

    my ($old, $restored) = map { "${_}_$release" =~ tr/./_/r } qw(old restored);
    $node->safe_psql('postgres', "CREATE DATABASE $_") for $old, $restored;
    $node->safe_psql($old, "CREATE EXTENSION summaries VERSION '$release'");
    my $calls = accepted_calls($old, $folder);
    cmp_ok(scalar @{$calls}, '>', scalar(() = slurp_file("$folder/signatures.txt") =~ /\n/g), "$release: its calls are found");
    is_deeply(lacking($calls, accepted_calls('fresh', $folder)), [], "$release: each still chooses its overload");

    # The dump keeps an extension that is there already.
    $node->safe_psql($_, slurp_file("$folder/dump.sql")) for $old, $restored;
    tables_hold($restored, $release, 'from its dump');
    $node->safe_psql($old, slurp_file('sql/setup.sql') =~ s/^CREATE EXTENSION summaries;$//mr);
    for my $stage ('before the update', 'after the update') {
        stored_values_hold($old, $folder, "$release, $stage");
        tables_hold($old, $release, $stage);
        $node->safe_psql($old, 'SET client_min_messages = warning; ALTER EXTENSION summaries UPDATE');
    }
}

$node->stop;
done_testing();
