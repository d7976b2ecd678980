# An updated release equals a new installation, in every catalog.
use strict;
use warnings;
use lib 'test/server';
use Catalog qw(catalog_of catalog_differences);
use File::Basename qw(basename);
use Test::More;
use TestServer qw(start_server);

my $node = start_server('main', 'client_min_messages = warning');
$node->safe_psql('postgres', 'CREATE ROLE keeper LOGIN CREATEDB');
my $databases = 0;

# The extension is trusted, so its owner need be no superuser.
sub catalog_after {
    my ($statements, $as_superuser) = @_;
    my $name = 'db' . ++$databases;
    $node->safe_psql('postgres', "CREATE DATABASE $name OWNER keeper");
    $node->safe_psql($name, "SET ROLE keeper; CREATE SCHEMA tools; SET search_path = tools; $statements; RESET ROLE; " . ($as_superuser // ''));
    return catalog_of($node, $name);
}

my $install = 'CREATE EXTENSION summaries';
my $new = catalog_after($install);
for my $release (map { basename($_) } grep { -d } glob 'test/golden/*') {
    is(catalog_differences(catalog_after("$install VERSION '$release'; ALTER EXTENSION summaries UPDATE"), $new), '',
        "an updated $release equals a new installation");
}

# The comparison must notice each thing that an update script could get wrong.
my $total = 'FUNCTION summary_total(s count_min)';
my %faults = (
    aggcombinefn => <<'SQL',
CREATE OR REPLACE AGGREGATE distinct_counter_agg(key anyelement) (
  SFUNC = distinct_counter_step, STYPE = internal, SSPACE = 16384, FINALFUNC = distinct_counter_final,
  SERIALFUNC = distinct_counter_serial, DESERIALFUNC = distinct_counter_deserial, PARALLEL = SAFE)
SQL
    provolatile => "ALTER $total STABLE",
    proisstrict => "ALTER $total CALLED ON NULL INPUT",
    proparallel => "ALTER $total PARALLEL UNSAFE",
    prosrc => "CREATE OR REPLACE $total RETURNS float8 IMMUTABLE STRICT PARALLEL SAFE LANGUAGE c AS '\$libdir/summaries', 'count_sketch_total'",
    relacl => 'GRANT SELECT ON summary_samples TO PUBLIC',
    evtenabled => 'ALTER EVENT TRIGGER summary_forget_dropped ENABLE');
for my $column (sort keys %faults) {
    my %values = map { $_ => 1 } catalog_differences(catalog_after($install, $faults{$column}), $new) =~ /^[-+] .*?( $column=\S+|$)/mg;
    cmp_ok(scalar keys %values, '>', 1, "a difference in $column is noticed");
}

$node->stop;
done_testing();
