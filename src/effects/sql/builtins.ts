// The functions that change nothing, in the three databases and their common extensions.

const NUMBERS = `abs acos acosd acosh asin asind asinh atan atan2 atand atanh bin bit_count cbrt ceil
  ceiling conv cos cosd cosh cot crc32 degrees div erf exp factorial floor gcd lcm ln log log10 log2
  min_scale mod oct pi pow power radians rand random random_normal round scale sign sin sind sinh sqrt
  tan tand tanh trim_scale trunc truncate width_bucket`;

const TEXT = `ascii bit_length btrim casefold char char_length character_length charset chr
  coercibility collation compress concat concat_ws convert convert_from convert_to decode elt encode
  export_set field find_in_set format from_base64 get_bit get_byte glob hex initcap insert instr
  is_normalized lcase left len length like like_escape locate lower lpad ltrim make_set match mid
  normalize octet_length ord overlay parse_ident position printf quote quote_ident quote_literal
  quote_nullable regexp repeat replace reverse right rpad rtrim set_bit set_byte similar_to_escape
  soundex space split_part starts_with strcmp string_to_array string_to_table strpos substr substring
  substring_index subtype translate trim ucase unaccent uncompress unhex unicode unistr upper weight_string`;

const TIME = `adddate addtime age clock_timestamp convert_tz curdate current_date current_time
  current_timestamp curtime date date_add date_bin date_format date_part date_sub date_subtract
  date_trunc datediff datetime day dayname dayofmonth dayofweek dayofyear extract from_days
  from_unixtime get_format hour isfinite julianday justify_days justify_hours justify_interval last_day
  localtime localtimestamp make_date make_interval make_time make_timestamp make_timestamptz makedate
  maketime microsecond minute month monthname now overlaps period_add period_diff quarter sec_to_time
  second statement_timestamp str_to_date strftime subdate subtime sysdate time time_bucket
  time_bucket_gapfill time_format time_to_sec timediff timeofday timestamp timestampadd timestampdiff
  timezone transaction_timestamp unix_timestamp unixepoch utc_date utc_time utc_timestamp week weekday
  weekofyear year yearweek`;

const AGGREGATES = `any_value avg bit_and bit_or bit_xor bool_and bool_or corr count covar_pop
  covar_samp cume_dist dense_rank every first first_value group_concat grouping lag last last_value
  lead max median min mode nth_value ntile percent_rank percentile percentile_cont percentile_disc rank
  row_number std stddev stddev_pop stddev_samp string_agg sum total var_pop var_samp variance`;

const VALUES = `bool cardinality cast coalesce daterange enum_first enum_last enum_range float4 float8
  generate_series generate_subscripts greatest if ifnull iif int2 int4 int4range int8 int8range interval
  isempty isnull least likelihood likely lower_inc lower_inf name nullif num_nonnulls num_nulls numeric
  numrange nvl randomblob range_agg range_merge row row_to_json text timestamptz trim_array tsrange
  tstzrange typeof unlikely unnest upper_inc upper_inf value values zeroblob`;

const HASHES_AND_ADDRESSES = `abbrev aes_decrypt aes_encrypt bin_to_uuid broadcast crypt digest family
  gen_random_bytes gen_random_uuid gen_salt hashtext hashtextextended hmac host hostmask is_ipv4 is_ipv6
  is_uuid masklen md5 netmask network random_bytes sha sha1 sha2 sha224 sha256 sha3 sha384 sha512 uuid
  uuidv4 uuidv7`;

const SEARCH = `akeys area avals bm25 box center circle cosine_distance difference dmetaphone each
  earth_box earth_distance highlight hstore inner_product l1_distance l2_distance l2_normalize levenshtein
  line ll_to_earth matchinfo metaphone nlevel numnode offsets phraseto_tsquery plainto_tsquery point
  polygon querytree setweight show_trgm similarity skeys snippet strict_word_similarity strip subpath svals
  ts_debug ts_delete ts_filter ts_headline ts_lexize ts_rank ts_rank_cd tsvector_to_array vector_dims
  vector_norm websearch_to_tsquery word_similarity xpath xpath_exists`;

const SERVER = `acldefault aclexplode changes col_description connection_id current_database
  current_query current_role current_schema current_schemas current_setting current_user currval database
  dbstat format_bytes format_type found_rows last_insert_id last_insert_rowid lastval mxid_age
  obj_description oidvectortypes pg_available_extensions pg_backend_pid pg_blocking_pids
  pg_client_encoding pg_collation_for pg_conf_load_time pg_encoding_to_char pg_has_role
  pg_identify_object pg_input_is_valid pg_is_in_recovery pg_is_other_temp_schema pg_jit_available
  pg_listening_channels pg_my_temp_schema pg_options_to_table pg_partition_ancestors pg_partition_root
  pg_partition_tree pg_postmaster_start_time pg_relation_filenode pg_relation_filepath
  pg_sequence_last_value pg_size_bytes pg_size_pretty pg_sleep pg_sleep_for pg_stat_statements
  pg_tablespace_location pg_trigger_depth pg_typeof pg_wal_lsn_diff pg_walfile_name pgstatindex
  pgstattuple postgis_full_version postgis_version row_count row_security_active schema session_user
  shobj_description sleep system_user total_changes  user version`;

const NAMES = new Set(
  [NUMBERS, TEXT, TIME, AGGREGATES, VALUES, HASHES_AND_ADDRESSES, SEARCH, SERVER]
    .join(" ")
    .split(/\s+/),
);

const FAMILIES = [
  /^(?:jsonb?$|(?:jsonb?|array|regexp|regr|to|st|uuid|inet6?|sqlite|vec|hypopg)_|xml)/,
  /^pragma_(?!optimize)/,
  /^(?:txid_|information_schema\._pg_|(?:int[48]|num|date|ts|tstz)multirange$)/,
  /^(?:inet|regclass|regtype|binary_quantize|pg_ls_(?:wal|log|tmp)dir)$/,
  /^pg_(?:get|stat_get|current|last|control)_/,
  /^pg_\w+_(?:size|is_visible)$/,
  /^has_\w+_privilege$/,
  /^(?:auth\.(?:uid|jwt|role|email)|storage\.(?:foldername|filename|extension))$/,
];

/** The name is in lower case, and has no schema if it is in one that holds built-in functions. */
export function isReadOnlyFunction(name: string): boolean {
  return NAMES.has(name) || FAMILIES.some((family) => family.test(name));
}
