# Everything that a database's catalogs say, with names in place of OIDs, so that two can be compared.
package Catalog;

use strict;
use warnings;
use Exporter 'import';

our @EXPORT_OK = qw(catalog_of catalog_differences);

my $catalogs = <<'SQL';
FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0
WHERE relnamespace = 'pg_catalog'::regnamespace AND relkind = 'r' AND NOT relisshared AND relname NOT LIKE 'pg\_statistic%'
SQL

# Each OID gets a # before it. Left out are how a table lies on disk, where a statement lay in its script,
# and the version number that some releases of PostgreSQL give each column.
my $rows = <<"SQL";
SELECT format('SELECT concat_ws('' '', %L, %s) FROM %1\$s', relname, string_agg(format('%L || %s', attname || '=', CASE
    WHEN atttypid = 'regproc'::regtype THEN format('''#'' || %I::oid', attname)
    WHEN atttypid = ANY ('{oid,oid[],oidvector,name,pg_node_tree}'::regtype[])
      THEN format(\$\$regexp_replace(regexp_replace(%I::text, '(location|stmt_len) -?\\d+', '', 'g'), '(?<![a-z\\d])\\d{5,}', '#\\&', 'g')\$\$, attname)
    WHEN attname = 'attoptions' THEN \$\$regexp_replace(attoptions::text, 'pg_attver=\\d+', '')\$\$
    ELSE format('translate(%I::text, chr(10), '' '')', attname) END), ', ' ORDER BY attnum))
$catalogs AND attname !~ '^rel(filenode|pages|tuples|allvisible|allfrozen|frozenxid|minmxid)\$'
GROUP BY relname \\gexec
SQL

my $names = <<"SQL";
SELECT format('SELECT oid, pg_describe_object(tableoid, oid, 0) FROM %s WHERE oid >= 16384', relname)
$catalogs AND attname = 'oid' \\gexec
SQL

sub catalog_of {
    my ($node, $database) = @_;
    my %name_of = map { split /\|/, $_, 2 } split /\n/, $node->safe_psql($database, $names);
    s/(?<=pg_toast_)(\d+)/$name_of{$1} \/\/ $1/e for values %name_of;
    return [ map { s/#(\d+)/$name_of{$1} \/\/ $1/ger } split /\n/, $node->safe_psql($database, $rows) ];
}

# The rows that one of two catalogs has more often than the other.
sub catalog_differences {
    my ($ours, $theirs) = @_;
    my %surplus;
    $surplus{$_}++ for @{$ours};
    $surplus{$_}-- for @{$theirs};
    return join "\n", map { ($surplus{$_} > 0 ? '+ ' : '- ') . $_ } grep { $surplus{$_} } sort keys %surplus;
}

1;
