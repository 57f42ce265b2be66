// Written by scripts/postgres-builtins.js from the catalogs of PostgreSQL 14 to 18. read.ts explains the fields.

export const TYPES: string = `
"char"	S		<		-14
	Z		<		15-
aclitem	U		=
any	P
anyarray	P		<
anycompatible	P
anycompatiblearray	P
anycompatiblemultirange	P
anycompatiblenonarray	P
anycompatiblerange	P
anyelement	P
anyenum	P		<
anymultirange	P		<
anynonarray	P
anyrange	P		<
bit	V		<
bool	B*		<
box	G	vector point
bpchar	S		<
bytea	U		<
cardinal_number	N	domain int4
character_data	S	domain varchar
cid	U		=
cidr	I		<
circle	G
citext	S		<	citext
cstring	P
cube	U		<	cube
date	D		<
datemultirange	R	multirange daterange	<
daterange	R	range date	<
ean13	U		<	isn
earth	U	domain cube		earthdistance
event_trigger	P
fdw_handler	P
float4	N		<
float8	N*		<
gbtreekey16	U			btree_gist
gbtreekey2	U			btree_gist	15-
gbtreekey32	U			btree_gist
gbtreekey4	U			btree_gist
gbtreekey8	U			btree_gist
gbtreekey_var	U			btree_gist
ghstore	U			hstore
gtrgm	U			pg_trgm
gtsvector	U
halfvec	U		<	vector
hstore	U		<	hstore
index_am_handler	P
inet	I*		<
int2	N		<
int2vector	A	vector int2	<
int4	N		<
int4multirange	R	multirange int4range	<
int4range	R	range int4	<
int8	N		<
int8multirange	R	multirange int8range	<
int8range	R	range int8	<
intbig_gkey	U			intarray
internal	P
interval	T*		<
isbn	U		<	isn
isbn13	U		<	isn
ismn	U		<	isn
ismn13	U		<	isn
issn	U		<	isn
issn13	U		<	isn
json	U
jsonb	U		<
jsonpath	U
language_handler	P
line	G	vector float8
lo	N	domain oid		lo
lquery	U			ltree
lseg	G	vector point
ltree	U		<	ltree
ltree_gist	U			ltree
ltxtquery	U			ltree
macaddr	U		<
macaddr8	U		<
money	N		<
name	S	vector "char"	<
numeric	N		<
nummultirange	R	multirange numrange	<
numrange	R	range numeric	<
oid	N*		<
oidvector	A	vector oid	<
path	G
pg_brin_bloom_summary	S				-14
	Z				15-
pg_brin_minmax_multi_summary	S				-14
	Z				15-
pg_ddl_command	P
pg_dependencies	S		<		-14
	Z		<		15-
pg_lsn	U		<
pg_mcv_list	S		<		-14
	Z		<		15-
pg_ndistinct	S		<		-14
	Z		<		15-
pg_node_tree	S		<		-14
	Z		<		15-
pg_snapshot	U
point	G	vector float8
polygon	G
query_int	U			intarray
record	P		<
refcursor	U
regclass	N		<
regcollation	N		<
regconfig	N		<
regdictionary	N		<
regnamespace	N		<
regoper	N		<
regoperator	N		<
regproc	N		<
regprocedure	N		<
regrole	N		<
regtype	N		<
seg	U		<	seg
sparsevec	U		<	vector
sql_identifier	S	domain name
table_am_handler	P
text	S*		<
tid	U		<
time	D		<
time_stamp	D	domain timestamptz
timestamp	D		<
timestamptz	D*		<
timetz	D		<
trigger	P
tsm_handler	P
tsmultirange	R	multirange tsrange	<
tsquery	U		<
tsrange	R	range timestamp	<
tstzmultirange	R	multirange tstzrange	<
tstzrange	R	range timestamptz	<
tsvector	U		<
txid_snapshot	U
unknown	X
upc	U		<	isn
uuid	U		<
varbit	V*		<
varchar	S		<
vector	U		<	vector
void	P
xid	U		=
xid8	U		<
xml	U
yes_or_no	S	domain varchar
`;

export const CASTS: string = `
"char"	bpchar	a
	int4	e
	text	i
	varchar	a
bit	int4	e
	int8	e
	varbit	i
bool	bpchar	a
	citext	a	citext
	int4	e
	text	a
	varchar	a
box	circle	e
	lseg	e
	point	e
	polygon	a
bpchar	"char"	a
	citext	a	citext
	name	i
	text	i
	varchar	i
	xml	e
bytea	int2	e		18-
	int4	e		18-
	int8	e		18-
cidr	bpchar	a
	inet	i
	text	a
	varchar	a
circle	box	e
	point	e
	polygon	e
citext	bpchar	a	citext
	text	i	citext
	varchar	i	citext
date	timestamp	i
	timestamptz	i
daterange	datemultirange	e
ean13	isbn	e	isn
	isbn13	e	isn
	ismn	e	isn
	ismn13	e	isn
	issn	e	isn
	issn13	e	isn
	upc	e	isn
float4	float8	i
	int2	a
	int4	a
	int8	a
	numeric	a
float4[]	halfvec	a	vector
	sparsevec	a	vector
	vector	a	vector
float8	float4	a
	int2	a
	int4	a
	int8	a
	numeric	a
float8[]	halfvec	a	vector
	sparsevec	a	vector
	vector	a	vector
halfvec	float4[]	a	vector
	sparsevec	i	vector
	vector	a	vector
hstore	json	e	hstore
	jsonb	e	hstore
inet	bpchar	a
	cidr	a
	citext	a	citext
	text	a
	varchar	a
int2	bytea	e		18-
	float4	i
	float8	i
	int4	i
	int8	i
	numeric	i
	oid	i
	regclass	i
	regcollation	i
	regconfig	i
	regdictionary	i
	regnamespace	i
	regoper	i
	regoperator	i
	regproc	i
	regprocedure	i
	regrole	i
	regtype	i
int4	"char"	e
	bit	e
	bool	e
	bytea	e		18-
	float4	i
	float8	i
	int2	a
	int8	i
	money	a
	numeric	i
	oid	i
	regclass	i
	regcollation	i
	regconfig	i
	regdictionary	i
	regnamespace	i
	regoper	i
	regoperator	i
	regproc	i
	regprocedure	i
	regrole	i
	regtype	i
int4[]	halfvec	a	vector
	sparsevec	a	vector
	vector	a	vector
int4range	int4multirange	e
int8	bit	e
	bytea	e		18-
	float4	i
	float8	i
	int2	a
	int4	a
	money	a
	numeric	i
	oid	i
	regclass	i
	regcollation	i
	regconfig	i
	regdictionary	i
	regnamespace	i
	regoper	i
	regoperator	i
	regproc	i
	regprocedure	i
	regrole	i
	regtype	i
int8range	int8multirange	e
interval	time	a
isbn	ean13	a	isn
	isbn13	a	isn
isbn13	ean13	a	isn
	isbn	a	isn
ismn	ean13	a	isn
	ismn13	a	isn
ismn13	ean13	a	isn
	ismn	a	isn
issn	ean13	a	isn
	issn13	a	isn
issn13	ean13	a	isn
	issn	a	isn
json	jsonb	a
jsonb	bool	e
	float4	e
	float8	e
	int2	e
	int4	e
	int8	e
	json	a
	numeric	e
lseg	point	e
macaddr	macaddr8	i
macaddr8	macaddr	i
money	numeric	a
name	bpchar	a
	text	i
	varchar	a
numeric	float4	i
	float8	i
	int2	a
	int4	a
	int8	a
	money	a
numeric[]	halfvec	a	vector
	sparsevec	a	vector
	vector	a	vector
numrange	nummultirange	e
oid	int4	a
	int8	a
	regclass	i
	regcollation	i
	regconfig	i
	regdictionary	i
	regnamespace	i
	regoper	i
	regoperator	i
	regproc	i
	regprocedure	i
	regrole	i
	regtype	i
path	point	e		-14
	polygon	a
pg_dependencies	bytea	i
	text	i
pg_mcv_list	bytea	i
	text	i
pg_ndistinct	bytea	i
	text	i
pg_node_tree	text	i
point	box	a
polygon	box	e
	circle	e
	path	a
	point	e
regclass	int4	a
	int8	a
	oid	i
regcollation	int4	a
	int8	a
	oid	i
regconfig	int4	a
	int8	a
	oid	i
regdictionary	int4	a
	int8	a
	oid	i
regnamespace	int4	a
	int8	a
	oid	i
regoper	int4	a
	int8	a
	oid	i
	regoperator	i
regoperator	int4	a
	int8	a
	oid	i
	regoper	i
regproc	int4	a
	int8	a
	oid	i
	regprocedure	i
regprocedure	int4	a
	int8	a
	oid	i
	regproc	i
regrole	int4	a
	int8	a
	oid	i
regtype	int4	a
	int8	a
	oid	i
sparsevec	halfvec	a	vector
	vector	a	vector
text	"char"	a
	bpchar	i
	citext	a	citext
	name	i
	regclass	i
	varchar	i
	xml	e
text[]	hstore	e	hstore
time	interval	i
	timetz	i
timestamp	date	a
	time	a
	timestamptz	i
timestamptz	date	a
	time	a
	timestamp	a
	timetz	a
timetz	time	a
tsrange	tsmultirange	e
tstzrange	tstzmultirange	e
upc	ean13	a	isn
varbit	bit	i
varchar	"char"	a
	bpchar	i
	citext	a	citext
	name	i
	regclass	i
	text	i
	xml	e
vector	float4[]	i	vector
	halfvec	i	vector
	sparsevec	i	vector
xid8	xid	e
xml	bpchar	a
	text	a
	varchar	a
`;

export const OPERATORS: string = `
!!	tsquery	tsquery	s
!~	bpchar,text	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	name,text	bool	s
	text,text	bool	s
!~*	bpchar,text	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	name,text	bool	s
	text,text	bool	s
!~~	bpchar,text	bool	s
	bytea,bytea	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	name,text	bool	s
	text,text	bool	s
!~~*	bpchar,text	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	name,text	bool	s
	text,text	bool	s
#	bit,bit	bit	s
	box,box	box	s
	int2,int2	int2	s
	int4,int4	int4	s
	int4[]	int4	s	intarray
	int4[],int4	int4	s	intarray
	int8,int8	int8	s
	line,line	point	s
	lseg,lseg	point	s
	path	int4	s
	polygon	int4	s
##	line,box	point	s		-14
	line,lseg	point	s
	lseg,box	point	s
	lseg,line	point	s		-14
	lseg,lseg	point	s
	point,box	point	s
	point,line	point	s
	point,lseg	point	s
#-	jsonb,text[]	jsonb	s
#<#	hstore,hstore	bool	s	hstore
#<=#	hstore,hstore	bool	s	hstore
#=	anyelement,hstore	anyelement		hstore
#>	json,text[]	json	s
	jsonb,text[]	jsonb	s
#>#	hstore,hstore	bool	s	hstore
#>=#	hstore,hstore	bool	s	hstore
#>>	json,text[]	text	s
	jsonb,text[]	text	s
%	int2,int2	int2	s
	int4,int4	int4	s
	int8,int8	int8	s
	numeric,numeric	numeric	s
	text,text	bool	sS	pg_trgm
%#	hstore	text[]	s	hstore
%%	hstore	text[]	s	hstore
%>	text,text	bool	sS	pg_trgm
%>>	text,text	bool	sS	pg_trgm
&	bit,bit	bit	s
	inet,inet	inet	s
	int2,int2	int2	s
	int4,int4	int4	s
	int4[],int4[]	int4[]	s	intarray
	int8,int8	int8	s
	macaddr,macaddr	macaddr	s
	macaddr8,macaddr8	macaddr8	s
&&	anyarray,anyarray	bool	s
	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	box,box	bool	s
	circle,circle	bool	s
	cube,cube	bool	s	cube
	inet,inet	bool	s
	int4[],int4[]	bool	s	intarray
	polygon,polygon	bool	s
	seg,seg	bool	s	seg
	tsquery,tsquery	tsquery	s
&<	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	box,box	bool	s
	circle,circle	bool	s
	polygon,polygon	bool	s
	seg,seg	bool	s	seg
&<|	box,box	bool	s
	circle,circle	bool	s
	polygon,polygon	bool	s
&>	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	box,box	bool	s
	circle,circle	bool	s
	polygon,polygon	bool	s
	seg,seg	bool	s	seg
*	anymultirange,anymultirange	anymultirange	s
	anyrange,anyrange	anyrange	s
	box,point	box	s
	circle,point	circle	s
	float4,float4	float4	s
	float4,float8	float8	s
	float4,money	money	s
	float8,float4	float8	s
	float8,float8	float8	s
	float8,interval	interval	s
	float8,money	money	s
	halfvec,halfvec	halfvec	s	vector
	int2,int2	int2	s
	int2,int4	int4	s
	int2,int8	int8	s
	int2,money	money	s
	int4,int2	int4	s
	int4,int4	int4	s
	int4,int8	int8	s
	int4,money	money	s
	int8,int2	int8	s
	int8,int4	int8	s
	int8,int8	int8	s
	int8,money	money	s
	interval,float8	interval	s
	money,float4	money	s
	money,float8	money	s
	money,int2	money	s
	money,int4	money	s
	money,int8	money	s
	numeric,numeric	numeric	s
	path,point	path	s
	point,point	point	s
	vector,vector	vector	s	vector
*<	record,record	bool	s
*<=	record,record	bool	s
*<>	record,record	bool	s
*=	record,record	bool	s
*>	record,record	bool	s
*>=	record,record	bool	s
+	aclitem[],aclitem	aclitem[]	s
	anymultirange,anymultirange	anymultirange	s
	anyrange,anyrange	anyrange	s
	box,point	box	s
	circle,point	circle	s
	date,int4	date	s
	date,interval	timestamp	s
	date,time	timestamp	s
	date,timetz	timestamptz	s
	float4	float4	s
	float4,float4	float4	s
	float4,float8	float8	s
	float8	float8	s
	float8,float4	float8	s
	float8,float8	float8	s
	halfvec,halfvec	halfvec	s	vector
	inet,int8	inet	s
	int2	int2	s
	int2,int2	int2	s
	int2,int4	int4	s
	int2,int8	int8	s
	int4	int4	s
	int4,date	date	s
	int4,int2	int4	s
	int4,int4	int4	s
	int4,int8	int8	s
	int4[],int4	int4[]	s	intarray
	int4[],int4[]	int4[]	s	intarray
	int8	int8	s
	int8,inet	inet	s
	int8,int2	int8	s
	int8,int4	int8	s
	int8,int8	int8	s
	interval,date	timestamp	s
	interval,interval	interval	s
	interval,time	time	s
	interval,timestamp	timestamp	s
	interval,timestamptz	timestamptz	sS
	interval,timetz	timetz	s
	money,money	money	s
	numeric	numeric	s
	numeric,numeric	numeric	s
	numeric,pg_lsn	pg_lsn	s
	path,path	path	s
	path,point	path	s
	pg_lsn,numeric	pg_lsn	s
	point,point	point	s
	time,date	timestamp	s
	time,interval	time	s
	timestamp,interval	timestamp	s
	timestamptz,interval	timestamptz	sS
	timetz,date	timestamptz	s
	timetz,interval	timetz	s
	vector,vector	vector	s	vector
-	aclitem[],aclitem	aclitem[]	s
	anymultirange,anymultirange	anymultirange	s
	anyrange,anyrange	anyrange	s
	box,point	box	s
	circle,point	circle	s
	date,date	int4	s
	date,int4	date	s
	date,interval	timestamp	s
	float4	float4	s
	float4,float4	float4	s
	float4,float8	float8	s
	float8	float8	s
	float8,float4	float8	s
	float8,float8	float8	s
	halfvec,halfvec	halfvec	s	vector
	hstore,hstore	hstore	s	hstore
	hstore,text	hstore	s	hstore
	hstore,text[]	hstore	s	hstore
	inet,inet	int8	s
	inet,int8	inet	s
	int2	int2	s
	int2,int2	int2	s
	int2,int4	int4	s
	int2,int8	int8	s
	int4	int4	s
	int4,int2	int4	s
	int4,int4	int4	s
	int4,int8	int8	s
	int4[],int4	int4[]	s	intarray
	int4[],int4[]	int4[]	s	intarray
	int8	int8	s
	int8,int2	int8	s
	int8,int4	int8	s
	int8,int8	int8	s
	interval	interval	s
	interval,interval	interval	s
	jsonb,int4	jsonb	s
	jsonb,text	jsonb	s
	jsonb,text[]	jsonb	s
	money,money	money	s
	numeric	numeric	s
	numeric,numeric	numeric	s
	path,point	path	s
	pg_lsn,numeric	pg_lsn	s
	pg_lsn,pg_lsn	numeric	s
	point,point	point	s
	time,interval	time	s
	time,time	interval	s
	timestamp,interval	timestamp	s
	timestamp,timestamp	interval	s
	timestamptz,interval	timestamptz	sS
	timestamptz,timestamptz	interval	s
	timetz,interval	timetz	s
	vector,vector	vector	s	vector
->	cube,int4	float8	s	cube
	hstore,text	text	s	hstore
	hstore,text[]	text[]	s	hstore
	json,int4	json	s
	json,text	json	s
	jsonb,int4	jsonb	s
	jsonb,text	jsonb	s
->>	json,int4	text	s
	json,text	text	s
	jsonb,int4	text	s
	jsonb,text	text	s
-|-	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
/	box,point	box	s
	circle,point	circle	s
	float4,float4	float4	s
	float4,float8	float8	s
	float8,float4	float8	s
	float8,float8	float8	s
	int2,int2	int2	s
	int2,int4	int4	s
	int2,int8	int8	s
	int4,int2	int4	s
	int4,int4	int4	s
	int4,int8	int8	s
	int8,int2	int8	s
	int8,int4	int8	s
	int8,int8	int8	s
	interval,float8	interval	s
	money,float4	money	s
	money,float8	money	s
	money,int2	money	s
	money,int4	money	s
	money,int8	money	s
	money,money	float8	s
	numeric,numeric	numeric	s
	path,point	path	s
	point,point	point	s
<	"char","char"	bool	s
	anyarray,anyarray	bool	s
	anyenum,anyenum	bool	s
	anymultirange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,bit	bool	s
	bool,bool	bool	s
	box,box	bool	s
	bpchar,bpchar	bool	s
	bytea,bytea	bool	s
	circle,circle	bool	s
	citext,citext	bool	s	citext
	cube,cube	bool	s	cube
	date,date	bool	s
	date,timestamp	bool	s
	date,timestamptz	bool	sS
	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	float4,float4	bool	s
	float4,float8	bool	s
	float8,float4	bool	s
	float8,float8	bool	s
	halfvec,halfvec	bool	s	vector
	inet,inet	bool	s
	int2,int2	bool	s
	int2,int4	bool	s
	int2,int8	bool	s
	int4,int2	bool	s
	int4,int4	bool	s
	int4,int8	bool	s
	int8,int2	bool	s
	int8,int4	bool	s
	int8,int8	bool	s
	interval,interval	bool	s
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	jsonb,jsonb	bool	s
	lseg,lseg	bool	s
	ltree,ltree	bool	s	ltree
	macaddr,macaddr	bool	s
	macaddr8,macaddr8	bool	s
	money,money	bool	s
	name,name	bool	s
	name,text	bool	s
	numeric,numeric	bool	s
	oid,oid	bool	s
	oidvector,oidvector	bool	s
	path,path	bool	s
	pg_lsn,pg_lsn	bool	s
	record,record	bool	s
	seg,seg	bool	s	seg
	sparsevec,sparsevec	bool	s	vector
	text,name	bool	s
	text,text	bool	s
	tid,tid	bool	s
	time,time	bool	s
	timestamp,date	bool	s
	timestamp,timestamp	bool	s
	timestamp,timestamptz	bool	sS
	timestamptz,date	bool	sS
	timestamptz,timestamp	bool	sS
	timestamptz,timestamptz	bool	s
	timetz,timetz	bool	s
	tsquery,tsquery	bool	s
	tsvector,tsvector	bool	s
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
	uuid,uuid	bool	s
	varbit,varbit	bool	s
	vector,vector	bool	s	vector
	xid8,xid8	bool	s
<#>	cube,cube	float8	s	cube
	halfvec,halfvec	float8	s	vector
	sparsevec,sparsevec	float8	s	vector
	vector,vector	float8	s	vector
<%	text,text	bool	sS	pg_trgm
<%>	bit,bit	float8	s	vector
<+>	halfvec,halfvec	float8	s	vector
	sparsevec,sparsevec	float8	s	vector
	vector,vector	float8	s	vector
<->	box,box	float8	s
	box,line	float8	s		-14
	box,lseg	float8	s
	box,point	float8	s
	circle,circle	float8	s
	circle,point	float8	s
	circle,polygon	float8	s
	cube,cube	float8	s	cube
	date,date	int4	s	btree_gist
	float4,float4	float4	s	btree_gist
	float8,float8	float8	s	btree_gist
	halfvec,halfvec	float8	s	vector
	int2,int2	int2	s	btree_gist
	int4,int4	int4	s	btree_gist
	int8,int8	int8	s	btree_gist
	interval,interval	interval	s	btree_gist
	line,box	float8	s		-14
	line,line	float8	s
	line,lseg	float8	s
	line,point	float8	s
	lseg,box	float8	s
	lseg,line	float8	s
	lseg,lseg	float8	s
	lseg,point	float8	s
	money,money	money	s	btree_gist
	oid,oid	oid	s	btree_gist
	path,path	float8	s
	path,point	float8	s
	point,box	float8	s
	point,circle	float8	s
	point,line	float8	s
	point,lseg	float8	s
	point,path	float8	s
	point,point	float8	s
	point,polygon	float8	s
	polygon,circle	float8	s
	polygon,point	float8	s
	polygon,polygon	float8	s
	sparsevec,sparsevec	float8	s	vector
	text,text	float4	s	pg_trgm
	time,time	interval	s	btree_gist
	timestamp,timestamp	interval	s	btree_gist
	timestamptz,timestamptz	interval	s	btree_gist
	tsquery,tsquery	tsquery	s
	vector,vector	float8	s	vector
<->>	text,text	float4	s	pg_trgm
<->>>	text,text	float4	s	pg_trgm
<<	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,int4	bit	s
	box,box	bool	s
	circle,circle	bool	s
	inet,inet	bool	s
	int2,int4	int2	s
	int4,int4	int4	s
	int8,int4	int8	s
	point,point	bool	s
	polygon,polygon	bool	s
	seg,seg	bool	s	seg
<<%	text,text	bool	sS	pg_trgm
<<->	text,text	float4	s	pg_trgm
<<<->	text,text	float4	s	pg_trgm
<<=	inet,inet	bool	s
<<|	box,box	bool	s
	circle,circle	bool	s
	point,point	bool	s
	polygon,polygon	bool	s
<=	"char","char"	bool	s
	anyarray,anyarray	bool	s
	anyenum,anyenum	bool	s
	anymultirange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,bit	bool	s
	bool,bool	bool	s
	box,box	bool	s
	bpchar,bpchar	bool	s
	bytea,bytea	bool	s
	circle,circle	bool	s
	citext,citext	bool	s	citext
	cube,cube	bool	s	cube
	date,date	bool	s
	date,timestamp	bool	s
	date,timestamptz	bool	sS
	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	float4,float4	bool	s
	float4,float8	bool	s
	float8,float4	bool	s
	float8,float8	bool	s
	halfvec,halfvec	bool	s	vector
	inet,inet	bool	s
	int2,int2	bool	s
	int2,int4	bool	s
	int2,int8	bool	s
	int4,int2	bool	s
	int4,int4	bool	s
	int4,int8	bool	s
	int8,int2	bool	s
	int8,int4	bool	s
	int8,int8	bool	s
	interval,interval	bool	s
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	jsonb,jsonb	bool	s
	lseg,lseg	bool	s
	ltree,ltree	bool	s	ltree
	macaddr,macaddr	bool	s
	macaddr8,macaddr8	bool	s
	money,money	bool	s
	name,name	bool	s
	name,text	bool	s
	numeric,numeric	bool	s
	oid,oid	bool	s
	oidvector,oidvector	bool	s
	path,path	bool	s
	pg_lsn,pg_lsn	bool	s
	record,record	bool	s
	seg,seg	bool	s	seg
	sparsevec,sparsevec	bool	s	vector
	text,name	bool	s
	text,text	bool	s
	tid,tid	bool	s
	time,time	bool	s
	timestamp,date	bool	s
	timestamp,timestamp	bool	s
	timestamp,timestamptz	bool	sS
	timestamptz,date	bool	sS
	timestamptz,timestamp	bool	sS
	timestamptz,timestamptz	bool	s
	timetz,timetz	bool	s
	tsquery,tsquery	bool	s
	tsvector,tsvector	bool	s
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
	uuid,uuid	bool	s
	varbit,varbit	bool	s
	vector,vector	bool	s	vector
	xid8,xid8	bool	s
<=>	cube,cube	float8	s	cube
	halfvec,halfvec	float8	s	vector
	sparsevec,sparsevec	float8	s	vector
	vector,vector	float8	s	vector
<>	"char","char"	bool	s
	anyarray,anyarray	bool	s
	anyenum,anyenum	bool	s
	anymultirange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,bit	bool	s
	bool,bool	bool	s
	bpchar,bpchar	bool	s
	bytea,bytea	bool	s
	circle,circle	bool	s
	citext,citext	bool	s	citext
	cube,cube	bool	s	cube
	date,date	bool	s
	date,timestamp	bool	s
	date,timestamptz	bool	sS
	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	float4,float4	bool	s
	float4,float8	bool	s
	float8,float4	bool	s
	float8,float8	bool	s
	halfvec,halfvec	bool	s	vector
	hstore,hstore	bool	s	hstore
	inet,inet	bool	s
	int2,int2	bool	s
	int2,int4	bool	s
	int2,int8	bool	s
	int4,int2	bool	s
	int4,int4	bool	s
	int4,int8	bool	s
	int8,int2	bool	s
	int8,int4	bool	s
	int8,int8	bool	s
	interval,interval	bool	s
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	jsonb,jsonb	bool	s
	lseg,lseg	bool	s
	ltree,ltree	bool	s	ltree
	macaddr,macaddr	bool	s
	macaddr8,macaddr8	bool	s
	money,money	bool	s
	name,name	bool	s
	name,text	bool	s
	numeric,numeric	bool	s
	oid,oid	bool	s
	oidvector,oidvector	bool	s
	pg_lsn,pg_lsn	bool	s
	point,point	bool	s
	record,record	bool	s
	seg,seg	bool	s	seg
	sparsevec,sparsevec	bool	s	vector
	text,name	bool	s
	text,text	bool	s
	tid,tid	bool	s
	time,time	bool	s
	timestamp,date	bool	s
	timestamp,timestamp	bool	s
	timestamp,timestamptz	bool	sS
	timestamptz,date	bool	sS
	timestamptz,timestamp	bool	sS
	timestamptz,timestamptz	bool	s
	timetz,timetz	bool	s
	tsquery,tsquery	bool	s
	tsvector,tsvector	bool	s
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
	uuid,uuid	bool	s
	varbit,varbit	bool	s
	vector,vector	bool	s	vector
	xid,int4	bool	s
	xid,xid	bool	s
	xid8,xid8	bool	s
<@	anyarray,anyarray	bool	s
	anyelement,anymultirange	bool	s
	anyelement,anyrange	bool	s
	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	box,box	bool	s
	circle,circle	bool	s
	cube,cube	bool	s	cube
	hstore,hstore	bool	s	hstore
	int4[],int4[]	bool	s	intarray
	jsonb,jsonb	bool	s
	lseg,box	bool	s
	lseg,line	bool	s
	ltree,ltree	bool	s	ltree
	ltree,ltree[]	bool	s	ltree
	ltree[],ltree	bool	s	ltree
	point,box	bool	s
	point,circle	bool	s
	point,line	bool	s
	point,lseg	bool	s
	point,path	bool	s
	point,polygon	bool	s
	polygon,polygon	bool	s
	seg,seg	bool	s	seg
	tsquery,tsquery	bool	s
<@>	point,point	float8	s	earthdistance
<^	box,box	bool	s
	point,point	bool	s
<~>	bit,bit	float8	s	vector
=	"char","char"	bool	s
	aclitem,aclitem	bool	s
	anyarray,anyarray	bool	s
	anyenum,anyenum	bool	s
	anymultirange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,bit	bool	s
	bool,bool	bool	s
	box,box	bool	s
	bpchar,bpchar	bool	s
	bytea,bytea	bool	s
	cid,cid	bool	s
	circle,circle	bool	s
	citext,citext	bool	s	citext
	cube,cube	bool	s	cube
	date,date	bool	s
	date,timestamp	bool	s
	date,timestamptz	bool	sS
	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	float4,float4	bool	s
	float4,float8	bool	s
	float8,float4	bool	s
	float8,float8	bool	s
	halfvec,halfvec	bool	s	vector
	hstore,hstore	bool	s	hstore
	inet,inet	bool	s
	int2,int2	bool	s
	int2,int4	bool	s
	int2,int8	bool	s
	int4,int2	bool	s
	int4,int4	bool	s
	int4,int8	bool	s
	int8,int2	bool	s
	int8,int4	bool	s
	int8,int8	bool	s
	interval,interval	bool	s
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	jsonb,jsonb	bool	s
	line,line	bool	s
	lseg,lseg	bool	s
	ltree,ltree	bool	s	ltree
	macaddr,macaddr	bool	s
	macaddr8,macaddr8	bool	s
	money,money	bool	s
	name,name	bool	s
	name,text	bool	s
	numeric,numeric	bool	s
	oid,oid	bool	s
	oidvector,oidvector	bool	s
	path,path	bool	s
	pg_lsn,pg_lsn	bool	s
	record,record	bool	s
	seg,seg	bool	s	seg
	sparsevec,sparsevec	bool	s	vector
	text,name	bool	s
	text,text	bool	s
	tid,tid	bool	s
	time,time	bool	s
	timestamp,date	bool	s
	timestamp,timestamp	bool	s
	timestamp,timestamptz	bool	sS
	timestamptz,date	bool	sS
	timestamptz,timestamp	bool	sS
	timestamptz,timestamptz	bool	s
	timetz,timetz	bool	s
	tsquery,tsquery	bool	s
	tsvector,tsvector	bool	s
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
	uuid,uuid	bool	s
	varbit,varbit	bool	s
	vector,vector	bool	s	vector
	xid,int4	bool	s
	xid,xid	bool	s
	xid8,xid8	bool	s
>	"char","char"	bool	s
	anyarray,anyarray	bool	s
	anyenum,anyenum	bool	s
	anymultirange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,bit	bool	s
	bool,bool	bool	s
	box,box	bool	s
	bpchar,bpchar	bool	s
	bytea,bytea	bool	s
	circle,circle	bool	s
	citext,citext	bool	s	citext
	cube,cube	bool	s	cube
	date,date	bool	s
	date,timestamp	bool	s
	date,timestamptz	bool	sS
	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	float4,float4	bool	s
	float4,float8	bool	s
	float8,float4	bool	s
	float8,float8	bool	s
	halfvec,halfvec	bool	s	vector
	inet,inet	bool	s
	int2,int2	bool	s
	int2,int4	bool	s
	int2,int8	bool	s
	int4,int2	bool	s
	int4,int4	bool	s
	int4,int8	bool	s
	int8,int2	bool	s
	int8,int4	bool	s
	int8,int8	bool	s
	interval,interval	bool	s
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	jsonb,jsonb	bool	s
	lseg,lseg	bool	s
	ltree,ltree	bool	s	ltree
	macaddr,macaddr	bool	s
	macaddr8,macaddr8	bool	s
	money,money	bool	s
	name,name	bool	s
	name,text	bool	s
	numeric,numeric	bool	s
	oid,oid	bool	s
	oidvector,oidvector	bool	s
	path,path	bool	s
	pg_lsn,pg_lsn	bool	s
	record,record	bool	s
	seg,seg	bool	s	seg
	sparsevec,sparsevec	bool	s	vector
	text,name	bool	s
	text,text	bool	s
	tid,tid	bool	s
	time,time	bool	s
	timestamp,date	bool	s
	timestamp,timestamp	bool	s
	timestamp,timestamptz	bool	sS
	timestamptz,date	bool	sS
	timestamptz,timestamp	bool	sS
	timestamptz,timestamptz	bool	s
	timetz,timetz	bool	s
	tsquery,tsquery	bool	s
	tsvector,tsvector	bool	s
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
	uuid,uuid	bool	s
	varbit,varbit	bool	s
	vector,vector	bool	s	vector
	xid8,xid8	bool	s
>=	"char","char"	bool	s
	anyarray,anyarray	bool	s
	anyenum,anyenum	bool	s
	anymultirange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,bit	bool	s
	bool,bool	bool	s
	box,box	bool	s
	bpchar,bpchar	bool	s
	bytea,bytea	bool	s
	circle,circle	bool	s
	citext,citext	bool	s	citext
	cube,cube	bool	s	cube
	date,date	bool	s
	date,timestamp	bool	s
	date,timestamptz	bool	sS
	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	float4,float4	bool	s
	float4,float8	bool	s
	float8,float4	bool	s
	float8,float8	bool	s
	halfvec,halfvec	bool	s	vector
	inet,inet	bool	s
	int2,int2	bool	s
	int2,int4	bool	s
	int2,int8	bool	s
	int4,int2	bool	s
	int4,int4	bool	s
	int4,int8	bool	s
	int8,int2	bool	s
	int8,int4	bool	s
	int8,int8	bool	s
	interval,interval	bool	s
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	jsonb,jsonb	bool	s
	lseg,lseg	bool	s
	ltree,ltree	bool	s	ltree
	macaddr,macaddr	bool	s
	macaddr8,macaddr8	bool	s
	money,money	bool	s
	name,name	bool	s
	name,text	bool	s
	numeric,numeric	bool	s
	oid,oid	bool	s
	oidvector,oidvector	bool	s
	path,path	bool	s
	pg_lsn,pg_lsn	bool	s
	record,record	bool	s
	seg,seg	bool	s	seg
	sparsevec,sparsevec	bool	s	vector
	text,name	bool	s
	text,text	bool	s
	tid,tid	bool	s
	time,time	bool	s
	timestamp,date	bool	s
	timestamp,timestamp	bool	s
	timestamp,timestamptz	bool	sS
	timestamptz,date	bool	sS
	timestamptz,timestamp	bool	sS
	timestamptz,timestamptz	bool	s
	timetz,timetz	bool	s
	tsquery,tsquery	bool	s
	tsvector,tsvector	bool	s
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
	uuid,uuid	bool	s
	varbit,varbit	bool	s
	vector,vector	bool	s	vector
	xid8,xid8	bool	s
>>	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	bit,int4	bit	s
	box,box	bool	s
	circle,circle	bool	s
	inet,inet	bool	s
	int2,int4	int2	s
	int4,int4	int4	s
	int8,int4	int8	s
	point,point	bool	s
	polygon,polygon	bool	s
	seg,seg	bool	s	seg
>>=	inet,inet	bool	s
>^	box,box	bool	s
	point,point	bool	s
?	hstore,text	bool	s	hstore
	jsonb,text	bool	s
	lquery[],ltree	bool	s	ltree
	lquery[],ltree[]	bool	s	ltree
	ltree,lquery[]	bool	s	ltree
	ltree[],lquery[]	bool	s	ltree
?#	box,box	bool	s
	line,box	bool	s
	line,line	bool	s
	lseg,box	bool	s
	lseg,line	bool	s
	lseg,lseg	bool	s
	path,path	bool	s
?&	hstore,text[]	bool	s	hstore
	jsonb,text[]	bool	s
?-	line	bool	s
	lseg	bool	s
	point,point	bool	s
?-|	line,line	bool	s
	lseg,lseg	bool	s
?<@	ltree[],ltree	ltree	s	ltree
?@	ltree[],ltxtquery	ltree	s	ltree
?@>	ltree[],ltree	ltree	s	ltree
?|	hstore,text[]	bool	s	hstore
	jsonb,text[]	bool	s
	line	bool	s
	lseg	bool	s
	point,point	bool	s
?||	line,line	bool	s
	lseg,lseg	bool	s
?~	ltree[],lquery	ltree	s	ltree
@	float4	float4	s
	float8	float8	s
	int2	int2	s
	int4	int4	s
	int8	int8	s
	ltree,ltxtquery	bool	s	ltree
	ltree[],ltxtquery	bool	s	ltree
	ltxtquery,ltree	bool	s	ltree
	ltxtquery,ltree[]	bool	s	ltree
	numeric	numeric	s
@-@	lseg	float8	s
	path	float8	s
@>	aclitem[],aclitem	bool	s
	anyarray,anyarray	bool	s
	anymultirange,anyelement	bool	s
	anymultirange,anymultirange	bool	s
	anymultirange,anyrange	bool	s
	anyrange,anyelement	bool	s
	anyrange,anymultirange	bool	s
	anyrange,anyrange	bool	s
	box,box	bool	s
	box,point	bool	s
	circle,circle	bool	s
	circle,point	bool	s
	cube,cube	bool	s	cube
	hstore,hstore	bool	s	hstore
	int4[],int4[]	bool	s	intarray
	jsonb,jsonb	bool	s
	ltree,ltree	bool	s	ltree
	ltree,ltree[]	bool	s	ltree
	ltree[],ltree	bool	s	ltree
	path,point	bool	s
	polygon,point	bool	s
	polygon,polygon	bool	s
	seg,seg	bool	s	seg
	tsquery,tsquery	bool	s
@?	jsonb,jsonpath	bool	s
@@	box	point	s
	circle	point	s
	int4[],query_int	bool	s	intarray
	jsonb,jsonpath	bool	s
	lseg	point	s
	path	point	s		-14
	polygon	point	s
	text,text	bool	sS
	text,tsquery	bool	sS
	tsquery,tsvector	bool	s
	tsvector,tsquery	bool	s
@@@	tsquery,tsvector	bool	s
	tsvector,tsquery	bool	s
^	float8,float8	float8	s
	numeric,numeric	numeric	s
^<@	ltree,ltree	bool	s	ltree
	ltree,ltree[]	bool	s	ltree
	ltree[],ltree	bool	s	ltree
^?	lquery[],ltree	bool	s	ltree
	lquery[],ltree[]	bool	s	ltree
	ltree,lquery[]	bool	s	ltree
	ltree[],lquery[]	bool	s	ltree
^@	ltree,ltxtquery	bool	s	ltree
	ltree[],ltxtquery	bool	s	ltree
	ltxtquery,ltree	bool	s	ltree
	ltxtquery,ltree[]	bool	s	ltree
	text,text	bool	s
^@>	ltree,ltree	bool	s	ltree
	ltree,ltree[]	bool	s	ltree
	ltree[],ltree	bool	s	ltree
^~	lquery,ltree	bool	s	ltree
	lquery,ltree[]	bool	s	ltree
	ltree,lquery	bool	s	ltree
	ltree[],lquery	bool	s	ltree
|	bit,bit	bit	s
	inet,inet	inet	s
	int2,int2	int2	s
	int4,int4	int4	s
	int4[],int4	int4[]	s	intarray
	int4[],int4[]	int4[]	s	intarray
	int8,int8	int8	s
	macaddr,macaddr	macaddr	s
	macaddr8,macaddr8	macaddr8	s
|&>	box,box	bool	s
	circle,circle	bool	s
	polygon,polygon	bool	s
|/	float8	float8	s
|>>	box,box	bool	s
	circle,circle	bool	s
	point,point	bool	s
	polygon,polygon	bool	s
||	anycompatible,anycompatiblearray	anycompatiblearray
	anycompatiblearray,anycompatible	anycompatiblearray
	anycompatiblearray,anycompatiblearray	anycompatiblearray
	anynonarray,text	text	sS
	bytea,bytea	bytea	s
	halfvec,halfvec	halfvec	s	vector
	hstore,hstore	hstore	s	hstore
	jsonb,jsonb	jsonb	s
	ltree,ltree	ltree	s	ltree
	ltree,text	ltree	s	ltree
	text,anynonarray	text	sS
	text,ltree	ltree	s	ltree
	text,text	text	s
	tsquery,tsquery	tsquery	s
	tsvector,tsvector	tsvector	s
	varbit,varbit	varbit	s
	vector,vector	vector	s	vector
||/	float8	float8	s
~	bit	bit	s
	bpchar,text	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	inet	inet	s
	int2	int2	s
	int4	int4	s
	int8	int8	s
	lquery,ltree	bool	s	ltree
	lquery,ltree[]	bool	s	ltree
	ltree,lquery	bool	s	ltree
	ltree[],lquery	bool	s	ltree
	macaddr	macaddr	s
	macaddr8	macaddr8	s
	name,text	bool	s
	text,text	bool	s
~*	bpchar,text	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	name,text	bool	s
	text,text	bool	s
~<=~	bpchar,bpchar	bool	s
	citext,citext	bool	s	citext
	text,text	bool	s
~<~	bpchar,bpchar	bool	s
	citext,citext	bool	s	citext
	text,text	bool	s
~=	box,box	bool	s
	circle,circle	bool	s
	point,point	bool	s
	polygon,polygon	bool	s
~>	cube,int4	float8	s	cube
~>=~	bpchar,bpchar	bool	s
	citext,citext	bool	s	citext
	text,text	bool	s
~>~	bpchar,bpchar	bool	s
	citext,citext	bool	s	citext
	text,text	bool	s
~~	bpchar,text	bool	s
	bytea,bytea	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	name,text	bool	s
	query_int,int4[]	bool	s	intarray
	text,text	bool	s
~~*	bpchar,text	bool	s
	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	name,text	bool	s
	text,text	bool	s
`;

export const FUNCTIONS: string = `
RI_FKey_cascade_del		trigger	sV
RI_FKey_cascade_upd		trigger	sV
RI_FKey_check_ins		trigger	sV
RI_FKey_check_upd		trigger	sV
RI_FKey_noaction_del		trigger	sV
RI_FKey_noaction_upd		trigger	sV
RI_FKey_restrict_del		trigger	sV
RI_FKey_restrict_upd		trigger	sV
RI_FKey_setdefault_del		trigger	sV
RI_FKey_setdefault_upd		trigger	sV
RI_FKey_setnull_del		trigger	sV
RI_FKey_setnull_upd		trigger	sV
_int_contained	int4[],int4[]	bool	s	intarray
_int_contains	int4[],int4[]	bool	s	intarray
_int_different	int4[],int4[]	bool	s	intarray
_int_inter	int4[],int4[]	int4[]	s	intarray
_int_overlap	int4[],int4[]	bool	s	intarray
_int_same	int4[],int4[]	bool	s	intarray
_int_union	int4[],int4[]	int4[]	s	intarray
_intbig_in	cstring	intbig_gkey	s	intarray
_intbig_out	intbig_gkey	cstring	s	intarray
_lt_q_regex	ltree[],lquery[]	bool	s	ltree
_lt_q_rregex	lquery[],ltree[]	bool	s	ltree
_ltq_extract_regex	ltree[],lquery	ltree	s	ltree
_ltq_regex	ltree[],lquery	bool	s	ltree
_ltq_rregex	lquery,ltree[]	bool	s	ltree
_ltree_extract_isparent	ltree[],ltree	ltree	s	ltree
_ltree_extract_risparent	ltree[],ltree	ltree	s	ltree
_ltree_isparent	ltree[],ltree	bool	s	ltree
_ltree_r_isparent	ltree,ltree[]	bool	s	ltree
_ltree_r_risparent	ltree,ltree[]	bool	s	ltree
_ltree_risparent	ltree[],ltree	bool	s	ltree
_ltxtq_exec	ltree[],ltxtquery	bool	s	ltree
_ltxtq_extract_exec	ltree[],ltxtquery	ltree	s	ltree
_ltxtq_rexec	ltxtquery,ltree[]	bool	s	ltree
abbrev	cidr	text	s
	inet	text	s
abs	float4	float4	s
	float8	float8	s
	int2	int2	s
	int4	int4	s
	int8	int8	s
	numeric	numeric	s
aclcontains	aclitem[],aclitem	bool	s
acldefault	"char",oid	aclitem[]	s
aclexplode	acl:aclitem[]	grantor:oid,grantee:oid,privilege_type:text,is_grantable:bool	srS
aclinsert	aclitem[],aclitem	aclitem[]	s
aclitemeq	aclitem,aclitem	bool	s
aclitemin	cstring	aclitem	sS
aclitemout	aclitem	cstring	sS
aclremove	aclitem[],aclitem	aclitem[]	s
acos	float8	float8	s
acosd	float8	float8	s
acosh	float8	float8	s
age	timestamp	interval	sS
	timestamp,timestamp	interval	s
	timestamptz	interval	sS
	timestamptz,timestamptz	interval	s
	xid	int4	sS
akeys	hstore	text[]	s	hstore
amvalidate	oid	bool	sV
any_in	cstring	any	s
any_out	any	cstring	s
any_value	anyelement	anyelement	a		16-
any_value_transfn	anyelement,anyelement	anyelement	s		16-
anyarray_in	cstring	anyarray	s
anyarray_out	anyarray	cstring	sS
anyarray_send	anyarray	bytea	sS
anycompatible_in	cstring	anycompatible	s
anycompatible_out	anycompatible	cstring	s
anycompatiblearray_in	cstring	anycompatiblearray	s
anycompatiblearray_out	anycompatiblearray	cstring	sS
anycompatiblearray_send	anycompatiblearray	bytea	sS
anycompatiblemultirange_in	cstring,oid,int4	anycompatiblemultirange	sS
anycompatiblemultirange_out	anycompatiblemultirange	cstring	sS
anycompatiblenonarray_in	cstring	anycompatiblenonarray	s
anycompatiblenonarray_out	anycompatiblenonarray	cstring	s
anycompatiblerange_in	cstring,oid,int4	anycompatiblerange	sS
anycompatiblerange_out	anycompatiblerange	cstring	sS
anyelement_in	cstring	anyelement	s
anyelement_out	anyelement	cstring	s
anyenum_in	cstring	anyenum	s
anyenum_out	anyenum	cstring	sS
anymultirange_in	cstring,oid,int4	anymultirange	sS
anymultirange_out	anymultirange	cstring	sS
anynonarray_in	cstring	anynonarray	s
anynonarray_out	anynonarray	cstring	s
anyrange_in	cstring,oid,int4	anyrange	sS
anyrange_out	anyrange	cstring	sS
anytextcat	anynonarray,text	text	sS
area	box	float8	s
	circle	float8	s
	path	float8	s
armor	bytea	text	s	pgcrypto
	bytea,text[],text[]	text	s	pgcrypto
array_agg	anyarray	anyarray	a
	anynonarray	anyarray	a
array_append	anycompatiblearray,anycompatible	anycompatiblearray
array_cat	anycompatiblearray,anycompatiblearray	anycompatiblearray
array_dims	anyarray	text	s
array_eq	anyarray,anyarray	bool	s
array_fill	anyelement,int4[]	anyarray
	anyelement,int4[],int4[]	anyarray
array_ge	anyarray,anyarray	bool	s
array_gt	anyarray,anyarray	bool	s
array_in	cstring,oid,int4	anyarray	sS
array_larger	anyarray,anyarray	anyarray	s
array_le	anyarray,anyarray	bool	s
array_length	anyarray,int4	int4	s
array_lower	anyarray,int4	int4	s
array_lt	anyarray,anyarray	bool	s
array_ndims	anyarray	int4	s
array_ne	anyarray,anyarray	bool	s
array_out	anyarray	cstring	sS
array_position	anycompatiblearray,anycompatible	int4
	anycompatiblearray,anycompatible,int4	int4
array_positions	anycompatiblearray,anycompatible	int4[]
array_prepend	anycompatible,anycompatiblearray	anycompatiblearray
array_remove	anycompatiblearray,anycompatible	anycompatiblearray
array_replace	anycompatiblearray,anycompatible,anycompatible	anycompatiblearray
array_reverse	anyarray	anyarray	s		18-
array_sample	anyarray,int4	anyarray	sV		16-
array_send	anyarray	bytea	sS
array_shuffle	anyarray	anyarray	sV		16-
array_smaller	anyarray,anyarray	anyarray	s
array_sort	anyarray	anyarray	s		18-
	array:anyarray,descending:bool	anyarray	s		18-
	array:anyarray,descending:bool,nulls_first:bool	anyarray	s		18-
array_to_halfvec	float4[],int4,bool	halfvec	s	vector
	float8[],int4,bool	halfvec	s	vector
	int4[],int4,bool	halfvec	s	vector
	numeric[],int4,bool	halfvec	s	vector
array_to_json	anyarray	json	sS
	anyarray,bool	json	sS
array_to_sparsevec	float4[],int4,bool	sparsevec	s	vector
	float8[],int4,bool	sparsevec	s	vector
	int4[],int4,bool	sparsevec	s	vector
	numeric[],int4,bool	sparsevec	s	vector
array_to_string	anyarray,text	text	sS
	anyarray,text,text	text	S
array_to_tsvector	text[]	tsvector	s
array_to_vector	float4[],int4,bool	vector	s	vector
	float8[],int4,bool	vector	s	vector
	int4[],int4,bool	vector	s	vector
	numeric[],int4,bool	vector	s	vector
array_upper	anyarray,int4	int4	s
arraycontained	anyarray,anyarray	bool	s
arraycontains	anyarray,anyarray	bool	s
arrayoverlap	anyarray,anyarray	bool	s
ascii	text	int4	s
asin	float8	float8	s
asind	float8	float8	s
asinh	float8	float8	s
atan	float8	float8	s
atan2	float8,float8	float8	s
atan2d	float8,float8	float8	s
atand	float8	float8	s
atanh	float8	float8	s
autoinc		trigger	V	autoinc
autoprewarm_dump_now		int8	sV	pg_prewarm
autoprewarm_start_worker		void	sV	pg_prewarm
avals	hstore	text[]	s	hstore
avg	float4	float8	a
	float8	float8	a
	halfvec	halfvec	a	vector
	int2	numeric	a
	int4	numeric	a
	int8	numeric	a
	interval	interval	a
	numeric	numeric	a
	vector	vector	a	vector
binary_quantize	halfvec	bit	s	vector
	vector	bit	s	vector
binary_upgrade_add_sub_rel_state	text,oid,"char",pg_lsn	void	V		17-
binary_upgrade_create_empty_extension	text,text,bool,text,oid[],text[],text[]	void	V
binary_upgrade_logical_slot_has_caught_up	name	bool	sV		17-
binary_upgrade_replorigin_advance	text,pg_lsn	void	V		17-
binary_upgrade_set_missing_value	oid,text,text	void	sV
binary_upgrade_set_next_array_pg_type_oid	oid	void	sV
binary_upgrade_set_next_heap_pg_class_oid	oid	void	sV
binary_upgrade_set_next_heap_relfilenode	oid	void	sV		15-
binary_upgrade_set_next_index_pg_class_oid	oid	void	sV
binary_upgrade_set_next_index_relfilenode	oid	void	sV		15-
binary_upgrade_set_next_multirange_array_pg_type_oid	oid	void	sV
binary_upgrade_set_next_multirange_pg_type_oid	oid	void	sV
binary_upgrade_set_next_pg_authid_oid	oid	void	sV
binary_upgrade_set_next_pg_enum_oid	oid	void	sV
binary_upgrade_set_next_pg_tablespace_oid	oid	void	sV		15-
binary_upgrade_set_next_pg_type_oid	oid	void	sV
binary_upgrade_set_next_toast_pg_class_oid	oid	void	sV
binary_upgrade_set_next_toast_relfilenode	oid	void	sV		15-
binary_upgrade_set_record_init_privs	bool	void	sV
bit	bit,int4,bool	bit	s
	int4,int4	bit	s
	int8,int4	bit	s
bit_and	bit	bit	a
	int2	int2	a
	int4	int4	a
	int8	int8	a
bit_count	bit	int8	s
	bytea	int8	s
bit_in	cstring,oid,int4	bit	s
bit_length	bit	int4	s
	bytea	int4	s
	text	int4	s
bit_or	bit	bit	a
	int2	int2	a
	int4	int4	a
	int8	int8	a
bit_out	bit	cstring	s
bit_send	bit	bytea	s
bit_xor	bit	bit	a
	int2	int2	a
	int4	int4	a
	int8	int8	a
bitand	bit,bit	bit	s
bitcat	varbit,varbit	varbit	s
bitcmp	bit,bit	int4	s
biteq	bit,bit	bool	s
bitge	bit,bit	bool	s
bitgt	bit,bit	bool	s
bitle	bit,bit	bool	s
bitlt	bit,bit	bool	s
bitne	bit,bit	bool	s
bitnot	bit	bit	s
bitor	bit,bit	bit	s
bitshiftleft	bit,int4	bit	s
bitshiftright	bit,int4	bit	s
bittypmodin	cstring[]	int4	s
bittypmodout	int4	cstring	s
bitxor	bit,bit	bit	s
bool	int4	bool	s
	jsonb	bool	s
bool_and	bool	bool	a
bool_or	bool	bool	a
booland_statefunc	bool,bool	bool	s
booleq	bool,bool	bool	s
boolge	bool,bool	bool	s
boolgt	bool,bool	bool	s
boolin	cstring	bool	s
boolle	bool,bool	bool	s
boollt	bool,bool	bool	s
boolne	bool,bool	bool	s
boolop	int4[],query_int	bool	s	intarray
boolor_statefunc	bool,bool	bool	s
boolout	bool	cstring	s
boolsend	bool	bytea	s
bound_box	box,box	box	s
box	circle	box	s
	point	box	s
	point,point	box	s
	polygon	box	s
box_above	box,box	bool	s
box_above_eq	box,box	bool	s
box_add	box,point	box	s
box_below	box,box	bool	s
box_below_eq	box,box	bool	s
box_center	box	point	s
box_contain	box,box	bool	s
box_contain_pt	box,point	bool	s
box_contained	box,box	bool	s
box_distance	box,box	float8	s
box_div	box,point	box	s
box_eq	box,box	bool	s
box_ge	box,box	bool	s
box_gt	box,box	bool	s
box_in	cstring	box	s
box_intersect	box,box	box	s
box_le	box,box	bool	s
box_left	box,box	bool	s
box_lt	box,box	bool	s
box_mul	box,point	box	s
box_out	box	cstring	s
box_overabove	box,box	bool	s
box_overbelow	box,box	bool	s
box_overlap	box,box	bool	s
box_overleft	box,box	bool	s
box_overright	box,box	bool	s
box_right	box,box	bool	s
box_same	box,box	bool	s
box_send	box	bytea	s
box_sub	box,point	box	s
bpchar	"char"	bpchar	s
	bpchar,int4,bool	bpchar	s
	name	bpchar	s
bpchar_larger	bpchar,bpchar	bpchar	s
bpchar_pattern_ge	bpchar,bpchar	bool	s
bpchar_pattern_gt	bpchar,bpchar	bool	s
bpchar_pattern_le	bpchar,bpchar	bool	s
bpchar_pattern_lt	bpchar,bpchar	bool	s
bpchar_smaller	bpchar,bpchar	bpchar	s
bpcharcmp	bpchar,bpchar	int4	s
bpchareq	bpchar,bpchar	bool	s
bpcharge	bpchar,bpchar	bool	s
bpchargt	bpchar,bpchar	bool	s
bpchariclike	bpchar,text	bool	s
bpcharicnlike	bpchar,text	bool	s
bpcharicregexeq	bpchar,text	bool	s
bpcharicregexne	bpchar,text	bool	s
bpcharin	cstring,oid,int4	bpchar	s
bpcharle	bpchar,bpchar	bool	s
bpcharlike	bpchar,text	bool	s
bpcharlt	bpchar,bpchar	bool	s
bpcharne	bpchar,bpchar	bool	s
bpcharnlike	bpchar,text	bool	s
bpcharout	bpchar	cstring	s
bpcharregexeq	bpchar,text	bool	s
bpcharregexne	bpchar,text	bool	s
bpcharsend	bpchar	bytea	sS
bpchartypmodin	cstring[]	int4	s
bpchartypmodout	int4	cstring	s
bqarr_in	cstring	query_int	s	intarray
bqarr_out	query_int	cstring	s	intarray
brin_bloom_summary_in	cstring	pg_brin_bloom_summary	s
brin_bloom_summary_out	pg_brin_bloom_summary	cstring	s
brin_bloom_summary_send	pg_brin_bloom_summary	bytea	sS
brin_desummarize_range	regclass,int8	void	sV
brin_metapage_info	page:bytea	magic:text,version:int4,pagesperrange:int4,lastrevmappage:int8	sV	pageinspect
brin_minmax_multi_summary_in	cstring	pg_brin_minmax_multi_summary	s
brin_minmax_multi_summary_out	pg_brin_minmax_multi_summary	cstring	s
brin_minmax_multi_summary_send	pg_brin_minmax_multi_summary	bytea	sS
brin_page_items	page:bytea,index_oid:regclass	itemoffset:int4,blknum:int8,attnum:int4,allnulls:bool,hasnulls:bool,placeholder:bool,empty:bool,value:text	srV	pageinspect	16-
	page:bytea,index_oid:regclass	itemoffset:int4,blknum:int8,attnum:int4,allnulls:bool,hasnulls:bool,placeholder:bool,value:text	srV	pageinspect	-15
brin_page_type	page:bytea	text	sV	pageinspect
brin_revmap_data	page:bytea	pages:tid	srV	pageinspect
brin_summarize_new_values	regclass	int4	sV
brin_summarize_range	regclass,int8	int4	sV
broadcast	inet	inet	s
bt_index_check	index:regclass	void	sV	amcheck
	index:regclass,heapallindexed:bool	void	sV	amcheck
	index:regclass,heapallindexed:bool,checkunique:bool	void	sV	amcheck	17-
bt_index_parent_check	index:regclass	void	sV	amcheck
	index:regclass,heapallindexed:bool	void	sV	amcheck
	index:regclass,heapallindexed:bool,rootdescend:bool	void	sV	amcheck
	index:regclass,heapallindexed:bool,rootdescend:bool,checkunique:bool	void	sV	amcheck	17-
bt_metap	relname:text	magic:int4,version:int4,root:int8,level:int8,fastroot:int8,fastlevel:int8,last_cleanup_num_delpages:int8,last_cleanup_num_tuples:float8,allequalimage:bool	sV	pageinspect
bt_multi_page_stats	relname:text,blkno:int8,blk_count:int8	blkno:int8,type:"char",live_items:int4,dead_items:int4,avg_item_size:int4,page_size:int4,free_size:int4,btpo_prev:int8,btpo_next:int8,btpo_level:int8,btpo_flags:int4	srV	pageinspect	16-
bt_page_items	page:bytea	itemoffset:int2,ctid:tid,itemlen:int2,nulls:bool,vars:bool,data:text,dead:bool,htid:tid,tids:tid[]	srV	pageinspect
	relname:text,blkno:int8	itemoffset:int2,ctid:tid,itemlen:int2,nulls:bool,vars:bool,data:text,dead:bool,htid:tid,tids:tid[]	srV	pageinspect
bt_page_stats	relname:text,blkno:int8	blkno:int8,type:"char",live_items:int4,dead_items:int4,avg_item_size:int4,page_size:int4,free_size:int4,btpo_prev:int8,btpo_next:int8,btpo_level:int8,btpo_flags:int4	sV	pageinspect
btarraycmp	anyarray,anyarray	int4	s
btboolcmp	bool,bool	int4	s
btbpchar_pattern_cmp	bpchar,bpchar	int4	s
btcharcmp	"char","char"	int4	s
btean13cmp	ean13,ean13	int4	s	isn
	ean13,isbn	int4	s	isn
	ean13,isbn13	int4	s	isn
	ean13,ismn	int4	s	isn
	ean13,ismn13	int4	s	isn
	ean13,issn	int4	s	isn
	ean13,issn13	int4	s	isn
	ean13,upc	int4	s	isn
btequalimage	oid	bool	s
btfloat48cmp	float4,float8	int4	s
btfloat4cmp	float4,float4	int4	s
btfloat84cmp	float8,float4	int4	s
btfloat8cmp	float8,float8	int4	s
btint24cmp	int2,int4	int4	s
btint28cmp	int2,int8	int4	s
btint2cmp	int2,int2	int4	s
btint42cmp	int4,int2	int4	s
btint48cmp	int4,int8	int4	s
btint4cmp	int4,int4	int4	s
btint82cmp	int8,int2	int4	s
btint84cmp	int8,int4	int4	s
btint8cmp	int8,int8	int4	s
btisbn13cmp	isbn13,ean13	int4	s	isn
	isbn13,isbn	int4	s	isn
	isbn13,isbn13	int4	s	isn
btisbncmp	isbn,ean13	int4	s	isn
	isbn,isbn	int4	s	isn
	isbn,isbn13	int4	s	isn
btismn13cmp	ismn13,ean13	int4	s	isn
	ismn13,ismn	int4	s	isn
	ismn13,ismn13	int4	s	isn
btismncmp	ismn,ean13	int4	s	isn
	ismn,ismn	int4	s	isn
	ismn,ismn13	int4	s	isn
btissn13cmp	issn13,ean13	int4	s	isn
	issn13,issn	int4	s	isn
	issn13,issn13	int4	s	isn
btissncmp	issn,ean13	int4	s	isn
	issn,issn	int4	s	isn
	issn,issn13	int4	s	isn
btnamecmp	name,name	int4	s
btnametextcmp	name,text	int4	s
btoidcmp	oid,oid	int4	s
btoidvectorcmp	oidvector,oidvector	int4	s
btrecordcmp	record,record	int4	s
btrecordimagecmp	record,record	int4	s
btrim	bytea,bytea	bytea	s
	text	text	s
	text,text	text	s
bttext_pattern_cmp	text,text	int4	s
bttextcmp	text,text	int4	s
bttextnamecmp	text,name	int4	s
bttidcmp	tid,tid	int4	s
btupccmp	upc,ean13	int4	s	isn
	upc,upc	int4	s	isn
btvarstrequalimage	oid	bool	s
bytea	int2	bytea	s		18-
	int4	bytea	s		18-
	int8	bytea	s		18-
bytea_larger	bytea,bytea	bytea	s		18-
bytea_smaller	bytea,bytea	bytea	s		18-
byteacat	bytea,bytea	bytea	s
byteacmp	bytea,bytea	int4	s
byteaeq	bytea,bytea	bool	s
byteage	bytea,bytea	bool	s
byteagt	bytea,bytea	bool	s
byteain	cstring	bytea	s
byteale	bytea,bytea	bool	s
bytealike	bytea,bytea	bool	s
bytealt	bytea,bytea	bool	s
byteane	bytea,bytea	bool	s
byteanlike	bytea,bytea	bool	s
byteaout	bytea	cstring	s
byteasend	bytea	bytea	s
cardinality	anyarray	int4	s
casefold	text	text	s		18-
cash_cmp	money,money	int4	s
cash_dist	money,money	money	s	btree_gist
cash_div_cash	money,money	float8	s
cash_div_flt4	money,float4	money	s
cash_div_flt8	money,float8	money	s
cash_div_int2	money,int2	money	s
cash_div_int4	money,int4	money	s
cash_div_int8	money,int8	money	s
cash_eq	money,money	bool	s
cash_ge	money,money	bool	s
cash_gt	money,money	bool	s
cash_in	cstring	money	sS
cash_le	money,money	bool	s
cash_lt	money,money	bool	s
cash_mi	money,money	money	s
cash_mul_flt4	money,float4	money	s
cash_mul_flt8	money,float8	money	s
cash_mul_int2	money,int2	money	s
cash_mul_int4	money,int4	money	s
cash_mul_int8	money,int8	money	s
cash_ne	money,money	bool	s
cash_out	money	cstring	sS
cash_pl	money,money	money	s
cash_send	money	bytea	s
cash_words	money	text	s
cashlarger	money,money	money	s
cashsmaller	money,money	money	s
cbrt	float8	float8	s
ceil	float8	float8	s
	numeric	numeric	s
ceiling	float8	float8	s
	numeric	numeric	s
center	box	point	s
	circle	point	s
char	int4	"char"	s
	text	"char"	s
char_length	bpchar	int4	s
	text	int4	s
character_length	bpchar	int4	s
	text	int4	s
chareq	"char","char"	bool	s
charge	"char","char"	bool	s
chargt	"char","char"	bool	s
charin	cstring	"char"	s
charle	"char","char"	bool	s
charlt	"char","char"	bool	s
charne	"char","char"	bool	s
charout	"char"	cstring	s
charsend	"char"	bytea	s
check_foreign_key		trigger	V	refint
check_primary_key		trigger	V	refint
chr	int4	text	s
cideq	cid,cid	bool	s
cidin	cstring	cid	s
cidout	cid	cstring	s
cidr	inet	cidr	s
cidr_in	cstring	cidr	s
cidr_out	cidr	cstring	s
cidr_send	cidr	bytea	s
cidsend	cid	bytea	s
circle	box	circle	s
	point,float8	circle	s
	polygon	circle	s
circle_above	circle,circle	bool	s
circle_add_pt	circle,point	circle	s
circle_below	circle,circle	bool	s
circle_center	circle	point	s
circle_contain	circle,circle	bool	s
circle_contain_pt	circle,point	bool	s
circle_contained	circle,circle	bool	s
circle_distance	circle,circle	float8	s
circle_div_pt	circle,point	circle	s
circle_eq	circle,circle	bool	s
circle_ge	circle,circle	bool	s
circle_gt	circle,circle	bool	s
circle_in	cstring	circle	s
circle_le	circle,circle	bool	s
circle_left	circle,circle	bool	s
circle_lt	circle,circle	bool	s
circle_mul_pt	circle,point	circle	s
circle_ne	circle,circle	bool	s
circle_out	circle	cstring	s
circle_overabove	circle,circle	bool	s
circle_overbelow	circle,circle	bool	s
circle_overlap	circle,circle	bool	s
circle_overleft	circle,circle	bool	s
circle_overright	circle,circle	bool	s
circle_right	circle,circle	bool	s
circle_same	circle,circle	bool	s
circle_send	circle	bytea	s
circle_sub_pt	circle,point	circle	s
citext	bool	citext	s	citext
	bpchar	citext	s	citext
	inet	citext	s	citext
citext_cmp	citext,citext	int4	s	citext
citext_eq	citext,citext	bool	s	citext
citext_ge	citext,citext	bool	s	citext
citext_gt	citext,citext	bool	s	citext
citext_hash	citext	int4	s	citext
citext_hash_extended	citext,int8	int8	s	citext
citext_larger	citext,citext	citext	s	citext
citext_le	citext,citext	bool	s	citext
citext_lt	citext,citext	bool	s	citext
citext_ne	citext,citext	bool	s	citext
citext_pattern_cmp	citext,citext	int4	s	citext
citext_pattern_ge	citext,citext	bool	s	citext
citext_pattern_gt	citext,citext	bool	s	citext
citext_pattern_le	citext,citext	bool	s	citext
citext_pattern_lt	citext,citext	bool	s	citext
citext_smaller	citext,citext	citext	s	citext
citextin	cstring	citext	s	citext
citextout	citext	cstring	s	citext
citextsend	citext	bytea	sS	citext
clock_timestamp		timestamptz	sV
close_lb	line,box	point	s		-14
close_ls	line,lseg	point	s
close_lseg	lseg,lseg	point	s
close_pb	point,box	point	s
close_pl	point,line	point	s
close_ps	point,lseg	point	s
close_sb	lseg,box	point	s
close_sl	lseg,line	point	s		-14
col_description	oid,int4	text	sS
concat	...any	text	S
concat_ws	text,...any	text	S
connectby	text,text,text,text,int4	record	srS	tablefunc
	text,text,text,text,int4,text	record	srS	tablefunc
	text,text,text,text,text,int4	record	srS	tablefunc
	text,text,text,text,text,int4,text	record	srS	tablefunc
convert	bytea,name,name	bytea	sS
convert_from	bytea,name	text	sS
convert_to	text,name	bytea	sS
corr	float8,float8	float8	a
cos	float8	float8	s
cosd	float8	float8	s
cosh	float8	float8	s
cosine_distance	halfvec,halfvec	float8	s	vector
	sparsevec,sparsevec	float8	s	vector
	vector,vector	float8	s	vector
cot	float8	float8	s
cotd	float8	float8	s
count		int8	a
	any	int8	a
covar_pop	float8,float8	float8	a
covar_samp	float8,float8	float8	a
crc32	bytea	int8	s		18-
crc32c	bytea	int8	s		18-
crosstab	text	record	srS	tablefunc
	text,int4	record	srS	tablefunc
	text,text	record	srS	tablefunc
crosstab2	text	tablefunc_crosstab_2	srS	tablefunc
crosstab3	text	tablefunc_crosstab_3	srS	tablefunc
crosstab4	text	tablefunc_crosstab_4	srS	tablefunc
crypt	text,text	text	s	pgcrypto
cstring_in	cstring	cstring	s
cstring_out	cstring	cstring	s
cstring_send	cstring	bytea	sS
cube	cube,float8	cube	s	cube
	cube,float8,float8	cube	s	cube
	float8	cube	s	cube
	float8,float8	cube	s	cube
	float8[]	cube	s	cube
	float8[],float8[]	cube	s	cube
cube_cmp	cube,cube	int4	s	cube
cube_contained	cube,cube	bool	s	cube
cube_contains	cube,cube	bool	s	cube
cube_coord	cube,int4	float8	s	cube
cube_coord_llur	cube,int4	float8	s	cube
cube_dim	cube	int4	s	cube
cube_distance	cube,cube	float8	s	cube
cube_enlarge	cube,float8,int4	cube	s	cube
cube_eq	cube,cube	bool	s	cube
cube_ge	cube,cube	bool	s	cube
cube_gt	cube,cube	bool	s	cube
cube_in	cstring	cube	s	cube
cube_inter	cube,cube	cube	s	cube
cube_is_point	cube	bool	s	cube
cube_le	cube,cube	bool	s	cube
cube_ll_coord	cube,int4	float8	s	cube
cube_lt	cube,cube	bool	s	cube
cube_ne	cube,cube	bool	s	cube
cube_out	cube	cstring	s	cube
cube_overlap	cube,cube	bool	s	cube
cube_send	cube	bytea	s	cube
cube_size	cube	float8	s	cube
cube_subset	cube,int4[]	cube	s	cube
cube_union	cube,cube	cube	s	cube
cube_ur_coord	cube,int4	float8	s	cube
cume_dist		float8	w
	...any	float8	h
current_database		name	sS
current_query		text	V
current_schema		name	sS
current_schemas	bool	name[]	sS
current_setting	text	text	sS
	text,bool	text	sS
current_user		name	sS
currtid2	text,tid	tid	sV
currval	regclass	int8	sV
cursor_to_xml	cursor:refcursor,count:int4,nulls:bool,tableforest:bool,targetns:text	xml	sV
cursor_to_xmlschema	cursor:refcursor,nulls:bool,tableforest:bool,targetns:text	xml	sV
daitch_mokotoff	text	text[]	s	fuzzystrmatch	16-
database_to_xml	nulls:bool,tableforest:bool,targetns:text	xml	sS
database_to_xml_and_xmlschema	nulls:bool,tableforest:bool,targetns:text	xml	sS
database_to_xmlschema	nulls:bool,tableforest:bool,targetns:text	xml	sS
date	timestamp	date	s
	timestamptz	date	sS
date_add	timestamptz,interval	timestamptz	sS		16-
	timestamptz,interval,text	timestamptz	s		16-
date_bin	interval,timestamp,timestamp	timestamp	s
	interval,timestamptz,timestamptz	timestamptz	s
date_cmp	date,date	int4	s
date_cmp_timestamp	date,timestamp	int4	s
date_cmp_timestamptz	date,timestamptz	int4	sS
date_dist	date,date	int4	s	btree_gist
date_eq	date,date	bool	s
date_eq_timestamp	date,timestamp	bool	s
date_eq_timestamptz	date,timestamptz	bool	sS
date_ge	date,date	bool	s
date_ge_timestamp	date,timestamp	bool	s
date_ge_timestamptz	date,timestamptz	bool	sS
date_gt	date,date	bool	s
date_gt_timestamp	date,timestamp	bool	s
date_gt_timestamptz	date,timestamptz	bool	sS
date_in	cstring	date	sS
date_larger	date,date	date	s
date_le	date,date	bool	s
date_le_timestamp	date,timestamp	bool	s
date_le_timestamptz	date,timestamptz	bool	sS
date_lt	date,date	bool	s
date_lt_timestamp	date,timestamp	bool	s
date_lt_timestamptz	date,timestamptz	bool	sS
date_mi	date,date	int4	s
date_mi_interval	date,interval	timestamp	s
date_mii	date,int4	date	s
date_ne	date,date	bool	s
date_ne_timestamp	date,timestamp	bool	s
date_ne_timestamptz	date,timestamptz	bool	sS
date_out	date	cstring	sS
date_part	text,date	float8	s
	text,interval	float8	s
	text,time	float8	s
	text,timestamp	float8	s
	text,timestamptz	float8	sS
	text,timetz	float8	s
date_pl_interval	date,interval	timestamp	s
date_pli	date,int4	date	s
date_send	date	bytea	s
date_smaller	date,date	date	s
date_subtract	timestamptz,interval	timestamptz	sS		16-
	timestamptz,interval,text	timestamptz	s		16-
date_trunc	text,interval	interval	s
	text,timestamp	timestamp	s
	text,timestamptz	timestamptz	sS
	text,timestamptz,text	timestamptz	s		16-
	text,timestamptz,text	timestamptz	sS		-15
datemultirange		datemultirange	s
	...daterange[]	datemultirange	s
	daterange	datemultirange	s
daterange	date,date	daterange
	date,date,text	daterange
daterange_canonical	daterange	daterange	s
daterange_subdiff	date,date	float8	s
datetime_pl	date,time	timestamp	s
datetimetz_pl	date,timetz	timestamptz	s
dblink	text	record	srV	dblink
	text,bool	record	srV	dblink
	text,text	record	srV	dblink
	text,text,bool	record	srV	dblink
dblink_build_sql_delete	text,int2vector,int4,text[]	text	sV	dblink
dblink_build_sql_insert	text,int2vector,int4,text[],text[]	text	sV	dblink
dblink_build_sql_update	text,int2vector,int4,text[],text[]	text	sV	dblink
dblink_cancel_query	text	text	sV	dblink
dblink_close	text	text	sV	dblink
	text,bool	text	sV	dblink
	text,text	text	sV	dblink
	text,text,bool	text	sV	dblink
dblink_connect	text	text	sV	dblink
	text,text	text	sV	dblink
dblink_connect_u	text	text	sV	dblink
	text,text	text	sV	dblink
dblink_current_query		text	V	dblink
dblink_disconnect		text	sV	dblink
	text	text	sV	dblink
dblink_error_message	text	text	sV	dblink
dblink_exec	text	text	sV	dblink
	text,bool	text	sV	dblink
	text,text	text	sV	dblink
	text,text,bool	text	sV	dblink
dblink_fdw_validator	options:text[],catalog:oid	void	sV	dblink
dblink_fetch	text,int4	record	srV	dblink
	text,int4,bool	record	srV	dblink
	text,text,int4	record	srV	dblink
	text,text,int4,bool	record	srV	dblink
dblink_get_connections		text[]	V	dblink
dblink_get_notify		notify_name:text,be_pid:int4,extra:text	srV	dblink
	conname:text	notify_name:text,be_pid:int4,extra:text	srV	dblink
dblink_get_pkey	text	dblink_pkey_results	srV	dblink
dblink_get_result	text	record	srV	dblink
	text,bool	record	srV	dblink
dblink_is_busy	text	int4	sV	dblink
dblink_open	text,text	text	sV	dblink
	text,text,bool	text	sV	dblink
	text,text,text	text	sV	dblink
	text,text,text,bool	text	sV	dblink
dblink_send_query	text,text	int4	sV	dblink
dcbrt	float8	float8	s
dearmor	text	bytea	s	pgcrypto
decode	text,text	bytea	s
decrypt	bytea,bytea,text	bytea	s	pgcrypto
decrypt_iv	bytea,bytea,bytea,text	bytea	s	pgcrypto
defined	hstore,text	bool	s	hstore
degrees	float8	float8	s
delete	hstore,hstore	hstore	s	hstore
	hstore,text	hstore	s	hstore
	hstore,text[]	hstore	s	hstore
dense_rank		int8	w
	...any	int8	h
dexp	float8	float8	s
diagonal	box	lseg	s
diameter	circle	float8	s
difference	text,text	int4	s	fuzzystrmatch
digest	bytea,text	bytea	s	pgcrypto
	text,text	bytea	s	pgcrypto
dist_bl	box,line	float8	s		-14
dist_bp	box,point	float8	s
dist_bs	box,lseg	float8	s
dist_cpoint	circle,point	float8	s
dist_cpoly	circle,polygon	float8	s
dist_lb	line,box	float8	s		-14
dist_lp	line,point	float8	s
dist_ls	line,lseg	float8	s
dist_pathp	path,point	float8	s
dist_pb	point,box	float8	s
dist_pc	point,circle	float8	s
dist_pl	point,line	float8	s
dist_polyc	polygon,circle	float8	s
dist_polyp	polygon,point	float8	s
dist_ppath	point,path	float8	s
dist_ppoly	point,polygon	float8	s
dist_ps	point,lseg	float8	s
dist_sb	lseg,box	float8	s
dist_sl	lseg,line	float8	s
dist_sp	lseg,point	float8	s
distance_chebyshev	cube,cube	float8	s	cube
distance_taxicab	cube,cube	float8	s	cube
div	numeric,numeric	numeric	s
dlog1	float8	float8	s
dlog10	float8	float8	s
dmetaphone	text	text	s	fuzzystrmatch
dmetaphone_alt	text	text	s	fuzzystrmatch
domain_in	cstring,oid,int4	any	S
dpow	float8,float8	float8	s
dround	float8	float8	s
dsqrt	float8	float8	s
dtrunc	float8	float8	s
each	hs:hstore	key:text,value:text	sr	hstore
ean13_in	cstring	ean13	s	isn
ean13_out	ean13	cstring	s	isn
	isbn13	cstring	s	isn
	ismn13	cstring	s	isn
	issn13	cstring	s	isn
earth		float8		earthdistance
earth_box	earth,float8	cube	s	earthdistance
earth_distance	earth,earth	float8	s	earthdistance
elem_contained_by_multirange	anyelement,anymultirange	bool	s
elem_contained_by_range	anyelement,anyrange	bool	s
encode	bytea,text	text	s
encrypt	bytea,bytea,text	bytea	s	pgcrypto
encrypt_iv	bytea,bytea,bytea,text	bytea	s	pgcrypto
enum_cmp	anyenum,anyenum	int4	s
enum_eq	anyenum,anyenum	bool	s
enum_first	anyenum	anyenum	S
enum_ge	anyenum,anyenum	bool	s
enum_gt	anyenum,anyenum	bool	s
enum_in	cstring,oid	anyenum	sS
enum_larger	anyenum,anyenum	anyenum	s
enum_last	anyenum	anyenum	S
enum_le	anyenum,anyenum	bool	s
enum_lt	anyenum,anyenum	bool	s
enum_ne	anyenum,anyenum	bool	s
enum_out	anyenum	cstring	sS
enum_range	anyenum	anyarray	S
	anyenum,anyenum	anyarray	S
enum_send	anyenum	bytea	sS
enum_smaller	anyenum,anyenum	anyenum	s
erf	float8	float8	s		16-
erfc	float8	float8	s		16-
event_trigger_in	cstring	event_trigger
event_trigger_out	event_trigger	cstring	s
every	bool	bool	a
exist	hstore,text	bool	s	hstore
exists_all	hstore,text[]	bool	s	hstore
exists_any	hstore,text[]	bool	s	hstore
exp	float8	float8	s
	numeric	numeric	s
extract	text,date	numeric	s
	text,interval	numeric	s
	text,time	numeric	s
	text,timestamp	numeric	s
	text,timestamptz	numeric	sS
	text,timetz	numeric	s
factorial	int8	numeric	s
family	inet	int4	s
fdw_handler_out	fdw_handler	cstring	s
fetchval	hstore,text	text	s	hstore
file_fdw_validator	text[],oid	void	sV	file_fdw
fips_mode		bool	sV	pgcrypto	18-
first_value	anyelement	anyelement	sw
float4	float8	float4	s
	int2	float4	s
	int4	float4	s
	int8	float4	s
	jsonb	float4	s
	numeric	float4	s
float48div	float4,float8	float8	s
float48eq	float4,float8	bool	s
float48ge	float4,float8	bool	s
float48gt	float4,float8	bool	s
float48le	float4,float8	bool	s
float48lt	float4,float8	bool	s
float48mi	float4,float8	float8	s
float48mul	float4,float8	float8	s
float48ne	float4,float8	bool	s
float48pl	float4,float8	float8	s
float4_accum	float8[],float4	float8[]	s
float4_dist	float4,float4	float4	s	btree_gist
float4abs	float4	float4	s
float4div	float4,float4	float4	s
float4eq	float4,float4	bool	s
float4ge	float4,float4	bool	s
float4gt	float4,float4	bool	s
float4in	cstring	float4	s
float4larger	float4,float4	float4	s
float4le	float4,float4	bool	s
float4lt	float4,float4	bool	s
float4mi	float4,float4	float4	s
float4mul	float4,float4	float4	s
float4ne	float4,float4	bool	s
float4out	float4	cstring	s
float4pl	float4,float4	float4	s
float4send	float4	bytea	s
float4smaller	float4,float4	float4	s
float4um	float4	float4	s
float4up	float4	float4	s
float8	float4	float8	s
	int2	float8	s
	int4	float8	s
	int8	float8	s
	jsonb	float8	s
	numeric	float8	s
float84div	float8,float4	float8	s
float84eq	float8,float4	bool	s
float84ge	float8,float4	bool	s
float84gt	float8,float4	bool	s
float84le	float8,float4	bool	s
float84lt	float8,float4	bool	s
float84mi	float8,float4	float8	s
float84mul	float8,float4	float8	s
float84ne	float8,float4	bool	s
float84pl	float8,float4	float8	s
float8_accum	float8[],float8	float8[]	s
float8_avg	float8[]	float8	s
float8_combine	float8[],float8[]	float8[]	s
float8_corr	float8[]	float8	s
float8_covar_pop	float8[]	float8	s
float8_covar_samp	float8[]	float8	s
float8_dist	float8,float8	float8	s	btree_gist
float8_regr_accum	float8[],float8,float8	float8[]	s
float8_regr_avgx	float8[]	float8	s
float8_regr_avgy	float8[]	float8	s
float8_regr_combine	float8[],float8[]	float8[]	s
float8_regr_intercept	float8[]	float8	s
float8_regr_r2	float8[]	float8	s
float8_regr_slope	float8[]	float8	s
float8_regr_sxx	float8[]	float8	s
float8_regr_sxy	float8[]	float8	s
float8_regr_syy	float8[]	float8	s
float8_stddev_pop	float8[]	float8	s
float8_stddev_samp	float8[]	float8	s
float8_var_pop	float8[]	float8	s
float8_var_samp	float8[]	float8	s
float8abs	float8	float8	s
float8div	float8,float8	float8	s
float8eq	float8,float8	bool	s
float8ge	float8,float8	bool	s
float8gt	float8,float8	bool	s
float8in	cstring	float8	s
float8larger	float8,float8	float8	s
float8le	float8,float8	bool	s
float8lt	float8,float8	bool	s
float8mi	float8,float8	float8	s
float8mul	float8,float8	float8	s
float8ne	float8,float8	bool	s
float8out	float8	cstring	s
float8pl	float8,float8	float8	s
float8send	float8	bytea	s
float8smaller	float8,float8	float8	s
float8um	float8	float8	s
float8up	float8	float8	s
floor	float8	float8	s
	numeric	numeric	s
flt4_mul_cash	float4,money	money	s
flt8_mul_cash	float8,money	money	s
fmgr_c_validator	oid	void	sS
fmgr_internal_validator	oid	void	sS
fmgr_sql_validator	oid	void	sS
format	text	text	S
	text,...any	text	S
format_type	oid,int4	text	S
fsm_page_contents	page:bytea	text	sV	pageinspect
gamma	float8	float8	s		18-
gbtreekey16_in	cstring	gbtreekey16	s	btree_gist
gbtreekey16_out	gbtreekey16	cstring	s	btree_gist
gbtreekey2_in	cstring	gbtreekey2	s	btree_gist	15-
gbtreekey2_out	gbtreekey2	cstring	s	btree_gist	15-
gbtreekey32_in	cstring	gbtreekey32	s	btree_gist
gbtreekey32_out	gbtreekey32	cstring	s	btree_gist
gbtreekey4_in	cstring	gbtreekey4	s	btree_gist
gbtreekey4_out	gbtreekey4	cstring	s	btree_gist
gbtreekey8_in	cstring	gbtreekey8	s	btree_gist
gbtreekey8_out	gbtreekey8	cstring	s	btree_gist
gbtreekey_var_in	cstring	gbtreekey_var	s	btree_gist
gbtreekey_var_out	gbtreekey_var	cstring	s	btree_gist
gc_to_sec	float8	float8	s	earthdistance
gcd	int4,int4	int4	s
	int8,int8	int8	s
	numeric,numeric	numeric	s
gen_random_bytes	int4	bytea	sV	pgcrypto
gen_random_uuid		uuid	sV
		uuid	V	pgcrypto
gen_salt	text	text	sV	pgcrypto
	text,int4	text	sV	pgcrypto
generate_series	int4,int4	int4	sr
	int4,int4,int4	int4	sr
	int8,int8	int8	sr
	int8,int8,int8	int8	sr
	numeric,numeric	numeric	sr
	numeric,numeric,numeric	numeric	sr
	timestamp,timestamp,interval	timestamp	sr
	timestamptz,timestamptz,interval	timestamptz	srS
	timestamptz,timestamptz,interval,text	timestamptz	sr		16-
generate_subscripts	anyarray,int4	int4	sr
	anyarray,int4,bool	int4	sr
geo_distance	point,point	float8	s	earthdistance
get_bit	bit,int4	int4	s
	bytea,int8	int4	s
get_byte	bytea,int4	int4	s
get_current_ts_config		regconfig	sS
get_raw_page	text,int8	bytea	sV	pageinspect
	text,text,int8	bytea	sV	pageinspect
getdatabaseencoding		name	sS
getpgusername		name	sS
ghstore_in	cstring	ghstore	s	hstore
ghstore_out	ghstore	cstring	s	hstore
gin_clean_pending_list	regclass	int8	sV
gin_cmp_tslexeme	text,text	int4	s
gin_compare_jsonb	text,text	int4	s
gin_enum_cmp	anyenum,anyenum	int4	s	btree_gin
gin_index_check	index:regclass	void	sV	amcheck	18-
gin_leafpage_items	page:bytea	first_tid:tid,nbytes:int2,tids:tid[]	srV	pageinspect
gin_metapage_info	page:bytea	pending_head:int8,pending_tail:int8,tail_free_size:int4,n_pending_pages:int8,n_pending_tuples:int8,n_total_pages:int8,n_entry_pages:int8,n_data_pages:int8,n_entries:int8,version:int4	sV	pageinspect
gin_numeric_cmp	numeric,numeric	int4	s	btree_gin
gin_page_opaque_info	page:bytea	rightlink:int8,maxoff:int4,flags:text[]	sV	pageinspect
gist_page_items	page:bytea,index_oid:regclass	itemoffset:int2,ctid:tid,itemlen:int2,dead:bool,keys:text	srV	pageinspect
gist_page_items_bytea	page:bytea	itemoffset:int2,ctid:tid,itemlen:int2,dead:bool,key_data:bytea	srV	pageinspect
gist_page_opaque_info	page:bytea	lsn:pg_lsn,nsn:pg_lsn,rightlink:int8,flags:text[]	sV	pageinspect
gist_translate_cmptype_btree	int4	int2	s	btree_gist	18-
gist_translate_cmptype_common	int4	int2	s		18-
gtrgm_in	cstring	gtrgm	s	pg_trgm
gtrgm_out	gtrgm	cstring	s	pg_trgm
gtsvectorin	cstring	gtsvector	s
gtsvectorout	gtsvector	cstring	s
halfvec	halfvec,int4,bool	halfvec	s	vector
halfvec_accum	float8[],halfvec	float8[]	s	vector
halfvec_add	halfvec,halfvec	halfvec	s	vector
halfvec_avg	float8[]	halfvec	s	vector
halfvec_cmp	halfvec,halfvec	int4	s	vector
halfvec_combine	float8[],float8[]	float8[]	s	vector
halfvec_concat	halfvec,halfvec	halfvec	s	vector
halfvec_eq	halfvec,halfvec	bool	s	vector
halfvec_ge	halfvec,halfvec	bool	s	vector
halfvec_gt	halfvec,halfvec	bool	s	vector
halfvec_in	cstring,oid,int4	halfvec	s	vector
halfvec_l2_squared_distance	halfvec,halfvec	float8	s	vector
halfvec_le	halfvec,halfvec	bool	s	vector
halfvec_lt	halfvec,halfvec	bool	s	vector
halfvec_mul	halfvec,halfvec	halfvec	s	vector
halfvec_ne	halfvec,halfvec	bool	s	vector
halfvec_negative_inner_product	halfvec,halfvec	float8	s	vector
halfvec_out	halfvec	cstring	s	vector
halfvec_send	halfvec	bytea	s	vector
halfvec_spherical_distance	halfvec,halfvec	float8	s	vector
halfvec_sub	halfvec,halfvec	halfvec	s	vector
halfvec_to_float4	halfvec,int4,bool	float4[]	s	vector
halfvec_to_sparsevec	halfvec,int4,bool	sparsevec	s	vector
halfvec_to_vector	halfvec,int4,bool	vector	s	vector
halfvec_typmod_in	cstring[]	int4	s	vector
hamming_distance	bit,bit	float8	s	vector
has_any_column_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_column_privilege	name,oid,int2,text	bool	sS
	name,oid,text,text	bool	sS
	name,text,int2,text	bool	sS
	name,text,text,text	bool	sS
	oid,int2,text	bool	sS
	oid,oid,int2,text	bool	sS
	oid,oid,text,text	bool	sS
	oid,text,int2,text	bool	sS
	oid,text,text	bool	sS
	oid,text,text,text	bool	sS
	text,int2,text	bool	sS
	text,text,text	bool	sS
has_database_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_foreign_data_wrapper_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_function_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_language_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_largeobject_privilege	name,oid,text	bool	sS		18-
	oid,oid,text	bool	sS		18-
	oid,text	bool	sS		18-
has_parameter_privilege	name,text,text	bool	sS		15-
	oid,text,text	bool	sS		15-
	text,text	bool	sS		15-
has_schema_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_sequence_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_server_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_table_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_tablespace_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
has_type_privilege	name,oid,text	bool	sS
	name,text,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
	oid,text,text	bool	sS
	text,text	bool	sS
hash_aclitem	aclitem	int4	s
hash_aclitem_extended	aclitem,int8	int8	s
hash_array	anyarray	int4	s
hash_array_extended	anyarray,int8	int8	s
hash_bitmap_info	index_oid:regclass,blkno:int8	bitmapblkno:int8,bitmapbit:int4,bitstatus:bool	srV	pageinspect
hash_ltree	ltree	int4	s	ltree	17-
hash_ltree_extended	ltree,int8	int8	s	ltree	17-
hash_metapage_info	page:bytea	magic:int8,version:int8,ntuples:float8,ffactor:int4,bsize:int4,bmsize:int4,bmshift:int4,maxbucket:int8,highmask:int8,lowmask:int8,ovflpoint:int8,firstfree:int8,nmaps:int8,procid:oid,spares:int8[],mapp:int8[]	sV	pageinspect
hash_multirange	anymultirange	int4	s
hash_multirange_extended	anymultirange,int8	int8	s
hash_numeric	numeric	int4	s
hash_numeric_extended	numeric,int8	int8	s
hash_page_items	page:bytea	itemoffset:int4,ctid:tid,data:int8	srV	pageinspect
hash_page_stats	page:bytea	live_items:int4,dead_items:int4,page_size:int4,free_size:int4,hasho_prevblkno:int8,hasho_nextblkno:int8,hasho_bucket:int8,hasho_flag:int4,hasho_page_id:int4	sV	pageinspect
hash_page_type	page:bytea	text	sV	pageinspect
hash_range	anyrange	int4	s
hash_range_extended	anyrange,int8	int8	s
hash_record	record	int4	s
hash_record_extended	record,int8	int8	s
hashbool	bool	int4	s		18-
hashboolextended	bool,int8	int8	s		18-
hashbpchar	bpchar	int4	s
hashbpcharextended	bpchar,int8	int8	s
hashbytea	bytea	int4	s		18-
hashbyteaextended	bytea,int8	int8	s		18-
hashchar	"char"	int4	s
hashcharextended	"char",int8	int8	s
hashcid	cid	int4	s		18-
hashcidextended	cid,int8	int8	s		18-
hashdate	date	int4	s		18-
hashdateextended	date,int8	int8	s		18-
hashean13	ean13	int4	s	isn
hashenum	anyenum	int4	s
hashenumextended	anyenum,int8	int8	s
hashfloat4	float4	int4	s
hashfloat4extended	float4,int8	int8	s
hashfloat8	float8	int4	s
hashfloat8extended	float8,int8	int8	s
hashinet	inet	int4	s
hashinetextended	inet,int8	int8	s
hashint2	int2	int4	s
hashint2extended	int2,int8	int8	s
hashint4	int4	int4	s
hashint4extended	int4,int8	int8	s
hashint8	int8	int4	s
hashint8extended	int8,int8	int8	s
hashisbn	isbn	int4	s	isn
hashisbn13	isbn13	int4	s	isn
hashismn	ismn	int4	s	isn
hashismn13	ismn13	int4	s	isn
hashissn	issn	int4	s	isn
hashissn13	issn13	int4	s	isn
hashmacaddr	macaddr	int4	s
hashmacaddr8	macaddr8	int4	s
hashmacaddr8extended	macaddr8,int8	int8	s
hashmacaddrextended	macaddr,int8	int8	s
hashname	name	int4	s
hashnameextended	name,int8	int8	s
hashoid	oid	int4	s
hashoidextended	oid,int8	int8	s
hashoidvector	oidvector	int4	s
hashoidvectorextended	oidvector,int8	int8	s
hashtext	text	int4	s
hashtextextended	text,int8	int8	s
hashtid	tid	int4	s
hashtidextended	tid,int8	int8	s
hashupc	upc	int4	s	isn
hashxid	xid	int4	s		18-
hashxid8	xid8	int4	s		18-
hashxid8extended	xid8,int8	int8	s		18-
hashxidextended	xid,int8	int8	s		18-
heap_force_freeze	reloid:regclass,tids:tid[]	void	sV	pg_surgery
heap_force_kill	reloid:regclass,tids:tid[]	void	sV	pg_surgery
heap_page_item_attrs	page:bytea,rel_oid:regclass	lp:int2,lp_off:int2,lp_flags:int2,lp_len:int2,t_xmin:xid,t_xmax:xid,t_field3:int4,t_ctid:tid,t_infomask2:int4,t_infomask:int4,t_hoff:int2,t_bits:text,t_oid:oid,t_attrs:bytea[]	rV	pageinspect
	page:bytea,rel_oid:regclass,do_detoast:bool	lp:int2,lp_off:int2,lp_flags:int2,lp_len:int2,t_xmin:xid,t_xmax:xid,t_field3:int4,t_ctid:tid,t_infomask2:int4,t_infomask:int4,t_hoff:int2,t_bits:text,t_oid:oid,t_attrs:bytea[]	rV	pageinspect
heap_page_items	page:bytea	lp:int2,lp_off:int2,lp_flags:int2,lp_len:int2,t_xmin:xid,t_xmax:xid,t_field3:int4,t_ctid:tid,t_infomask2:int4,t_infomask:int4,t_hoff:int2,t_bits:text,t_oid:oid,t_data:bytea	srV	pageinspect
heap_tuple_infomask_flags	t_infomask:int4,t_infomask2:int4	raw_flags:text[],combined_flags:text[]	sV	pageinspect
height	box	float8	s
hmac	bytea,bytea,text	bytea	s	pgcrypto
	text,text,text	bytea	s	pgcrypto
host	inet	text	s
hostmask	inet	inet	s
hs_concat	hstore,hstore	hstore	s	hstore
hs_contained	hstore,hstore	bool	s	hstore
hs_contains	hstore,hstore	bool	s	hstore
hstore	record	hstore		hstore
	text,text	hstore		hstore
	text[]	hstore	s	hstore
	text[],text[]	hstore		hstore
hstore_cmp	hstore,hstore	int4	s	hstore
hstore_eq	hstore,hstore	bool	s	hstore
hstore_ge	hstore,hstore	bool	s	hstore
hstore_gt	hstore,hstore	bool	s	hstore
hstore_hash	hstore	int4	s	hstore
hstore_hash_extended	hstore,int8	int8	s	hstore
hstore_in	cstring	hstore	s	hstore
hstore_le	hstore,hstore	bool	s	hstore
hstore_lt	hstore,hstore	bool	s	hstore
hstore_ne	hstore,hstore	bool	s	hstore
hstore_out	hstore	cstring	s	hstore
hstore_send	hstore	bytea	s	hstore
hstore_to_array	hstore	text[]	s	hstore
hstore_to_json	hstore	json	s	hstore
hstore_to_json_loose	hstore	json	s	hstore
hstore_to_jsonb	hstore	jsonb	s	hstore
hstore_to_jsonb_loose	hstore	jsonb	s	hstore
hstore_to_matrix	hstore	text[]	s	hstore
hstore_version_diag	hstore	int4	s	hstore
icount	int4[]	int4	s	intarray
icu_unicode_version		text	s		17-
idx	int4[],int4	int4	s	intarray
in_range	date,date,interval,bool,bool	bool	s
	float4,float4,float8,bool,bool	bool	s
	float8,float8,float8,bool,bool	bool	s
	int2,int2,int2,bool,bool	bool	s
	int2,int2,int4,bool,bool	bool	s
	int2,int2,int8,bool,bool	bool	s
	int4,int4,int2,bool,bool	bool	s
	int4,int4,int4,bool,bool	bool	s
	int4,int4,int8,bool,bool	bool	s
	int8,int8,int8,bool,bool	bool	s
	interval,interval,interval,bool,bool	bool	s
	numeric,numeric,numeric,bool,bool	bool	s
	time,time,interval,bool,bool	bool	s
	timestamp,timestamp,interval,bool,bool	bool	s
	timestamptz,timestamptz,interval,bool,bool	bool	sS
	timetz,timetz,interval,bool,bool	bool	s
index	ltree,ltree	int4	s	ltree
	ltree,ltree,int4	int4	s	ltree
index_am_handler_out	index_am_handler	cstring	s
inet_client_addr		inet	S
inet_client_port		int4	S
inet_in	cstring	inet	s
inet_merge	inet,inet	cidr	s
inet_out	inet	cstring	s
inet_same_family	inet,inet	bool	s
inet_send	inet	bytea	s
inet_server_addr		inet	S
inet_server_port		int4	S
inetand	inet,inet	inet	s
inetmi	inet,inet	int8	s
inetmi_int8	inet,int8	inet	s
inetnot	inet	inet	s
inetor	inet,inet	inet	s
inetpl	inet,int8	inet	s
initcap	text	text	s
inner_product	halfvec,halfvec	float8	s	vector
	sparsevec,sparsevec	float8	s	vector
	vector,vector	float8	s	vector
insert_username		trigger	V	insert_username
int2	bytea	int2	s		18-
	float4	int2	s
	float8	int2	s
	int4	int2	s
	int8	int2	s
	jsonb	int2	s
	numeric	int2	s
int24div	int2,int4	int4	s
int24eq	int2,int4	bool	s
int24ge	int2,int4	bool	s
int24gt	int2,int4	bool	s
int24le	int2,int4	bool	s
int24lt	int2,int4	bool	s
int24mi	int2,int4	int4	s
int24mul	int2,int4	int4	s
int24ne	int2,int4	bool	s
int24pl	int2,int4	int4	s
int28div	int2,int8	int8	s
int28eq	int2,int8	bool	s
int28ge	int2,int8	bool	s
int28gt	int2,int8	bool	s
int28le	int2,int8	bool	s
int28lt	int2,int8	bool	s
int28mi	int2,int8	int8	s
int28mul	int2,int8	int8	s
int28ne	int2,int8	bool	s
int28pl	int2,int8	int8	s
int2_avg_accum	int8[],int2	int8[]	s
int2_avg_accum_inv	int8[],int2	int8[]	s
int2_dist	int2,int2	int2	s	btree_gist
int2_mul_cash	int2,money	money	s
int2_sum	int8,int2	int8
int2abs	int2	int2	s
int2and	int2,int2	int2	s
int2div	int2,int2	int2	s
int2eq	int2,int2	bool	s
int2ge	int2,int2	bool	s
int2gt	int2,int2	bool	s
int2in	cstring	int2	s
int2int4_sum	int8[]	int8	s
int2larger	int2,int2	int2	s
int2le	int2,int2	bool	s
int2lt	int2,int2	bool	s
int2mi	int2,int2	int2	s
int2mod	int2,int2	int2	s
int2mul	int2,int2	int2	s
int2ne	int2,int2	bool	s
int2not	int2	int2	s
int2or	int2,int2	int2	s
int2out	int2	cstring	s
int2pl	int2,int2	int2	s
int2send	int2	bytea	s
int2shl	int2,int4	int2	s
int2shr	int2,int4	int2	s
int2smaller	int2,int2	int2	s
int2um	int2	int2	s
int2up	int2	int2	s
int2vectorin	cstring	int2vector	s
int2vectorout	int2vector	cstring	s
int2vectorsend	int2vector	bytea	s
int2xor	int2,int2	int2	s
int4	"char"	int4	s
	bit	int4	s
	bool	int4	s
	bytea	int4	s		18-
	float4	int4	s
	float8	int4	s
	int2	int4	s
	int8	int4	s
	jsonb	int4	s
	numeric	int4	s
int42div	int4,int2	int4	s
int42eq	int4,int2	bool	s
int42ge	int4,int2	bool	s
int42gt	int4,int2	bool	s
int42le	int4,int2	bool	s
int42lt	int4,int2	bool	s
int42mi	int4,int2	int4	s
int42mul	int4,int2	int4	s
int42ne	int4,int2	bool	s
int42pl	int4,int2	int4	s
int48div	int4,int8	int8	s
int48eq	int4,int8	bool	s
int48ge	int4,int8	bool	s
int48gt	int4,int8	bool	s
int48le	int4,int8	bool	s
int48lt	int4,int8	bool	s
int48mi	int4,int8	int8	s
int48mul	int4,int8	int8	s
int48ne	int4,int8	bool	s
int48pl	int4,int8	int8	s
int4_avg_accum	int8[],int4	int8[]	s
int4_avg_accum_inv	int8[],int4	int8[]	s
int4_avg_combine	int8[],int8[]	int8[]	s
int4_dist	int4,int4	int4	s	btree_gist
int4_mul_cash	int4,money	money	s
int4_sum	int8,int4	int8
int4abs	int4	int4	s
int4and	int4,int4	int4	s
int4div	int4,int4	int4	s
int4eq	int4,int4	bool	s
int4ge	int4,int4	bool	s
int4gt	int4,int4	bool	s
int4in	cstring	int4	s
int4inc	int4	int4	s
int4larger	int4,int4	int4	s
int4le	int4,int4	bool	s
int4lt	int4,int4	bool	s
int4mi	int4,int4	int4	s
int4mod	int4,int4	int4	s
int4mul	int4,int4	int4	s
int4multirange		int4multirange	s
	...int4range[]	int4multirange	s
	int4range	int4multirange	s
int4ne	int4,int4	bool	s
int4not	int4	int4	s
int4or	int4,int4	int4	s
int4out	int4	cstring	s
int4pl	int4,int4	int4	s
int4range	int4,int4	int4range
	int4,int4,text	int4range
int4range_canonical	int4range	int4range	s
int4range_subdiff	int4,int4	float8	s
int4send	int4	bytea	s
int4shl	int4,int4	int4	s
int4shr	int4,int4	int4	s
int4smaller	int4,int4	int4	s
int4um	int4	int4	s
int4up	int4	int4	s
int4xor	int4,int4	int4	s
int8	bit	int8	s
	bytea	int8	s		18-
	float4	int8	s
	float8	int8	s
	int2	int8	s
	int4	int8	s
	jsonb	int8	s
	numeric	int8	s
	oid	int8	s
int82div	int8,int2	int8	s
int82eq	int8,int2	bool	s
int82ge	int8,int2	bool	s
int82gt	int8,int2	bool	s
int82le	int8,int2	bool	s
int82lt	int8,int2	bool	s
int82mi	int8,int2	int8	s
int82mul	int8,int2	int8	s
int82ne	int8,int2	bool	s
int82pl	int8,int2	int8	s
int84div	int8,int4	int8	s
int84eq	int8,int4	bool	s
int84ge	int8,int4	bool	s
int84gt	int8,int4	bool	s
int84le	int8,int4	bool	s
int84lt	int8,int4	bool	s
int84mi	int8,int4	int8	s
int84mul	int8,int4	int8	s
int84ne	int8,int4	bool	s
int84pl	int8,int4	int8	s
int8_avg	int8[]	numeric	s
int8_dist	int8,int8	int8	s	btree_gist
int8_mul_cash	int8,money	money	s
int8_sum	numeric,int8	numeric
int8abs	int8	int8	s
int8and	int8,int8	int8	s
int8dec	int8	int8	s
int8dec_any	int8,any	int8	s
int8div	int8,int8	int8	s
int8eq	int8,int8	bool	s
int8ge	int8,int8	bool	s
int8gt	int8,int8	bool	s
int8in	cstring	int8	s
int8inc	int8	int8	s
int8inc_any	int8,any	int8	s
int8inc_float8_float8	int8,float8,float8	int8	s
int8larger	int8,int8	int8	s
int8le	int8,int8	bool	s
int8lt	int8,int8	bool	s
int8mi	int8,int8	int8	s
int8mod	int8,int8	int8	s
int8mul	int8,int8	int8	s
int8multirange		int8multirange	s
	...int8range[]	int8multirange	s
	int8range	int8multirange	s
int8ne	int8,int8	bool	s
int8not	int8	int8	s
int8or	int8,int8	int8	s
int8out	int8	cstring	s
int8pl	int8,int8	int8	s
int8pl_inet	int8,inet	inet	s
int8range	int8,int8	int8range
	int8,int8,text	int8range
int8range_canonical	int8range	int8range	s
int8range_subdiff	int8,int8	float8	s
int8send	int8	bytea	s
int8shl	int8,int4	int8	s
int8shr	int8,int4	int8	s
int8smaller	int8,int8	int8	s
int8um	int8	int8	s
int8up	int8	int8	s
int8xor	int8,int8	int8	s
int_array_aggregate	int4	int4[]	a	intagg
int_array_enum	int4[]	int4	sr	intagg
intarray_del_elem	int4[],int4	int4[]	s	intarray
intarray_push_array	int4[],int4[]	int4[]	s	intarray
intarray_push_elem	int4[],int4	int4[]	s	intarray
integer_pl_date	int4,date	date	s
inter_lb	line,box	bool	s
inter_sb	lseg,box	bool	s
inter_sl	lseg,line	bool	s
interval	interval,int4	interval	s
	time	interval	s
interval_accum	interval[],interval	interval[]	s		-16
interval_accum_inv	interval[],interval	interval[]	s		-16
interval_avg	interval[]	interval	s		-16
interval_cmp	interval,interval	int4	s
interval_combine	interval[],interval[]	interval[]	s		-16
interval_dist	interval,interval	interval	s	btree_gist
interval_div	interval,float8	interval	s
interval_eq	interval,interval	bool	s
interval_ge	interval,interval	bool	s
interval_gt	interval,interval	bool	s
interval_hash	interval	int4	s
interval_hash_extended	interval,int8	int8	s
interval_in	cstring,oid,int4	interval	sS
interval_larger	interval,interval	interval	s
interval_le	interval,interval	bool	s
interval_lt	interval,interval	bool	s
interval_mi	interval,interval	interval	s
interval_mul	interval,float8	interval	s
interval_ne	interval,interval	bool	s
interval_out	interval	cstring	sS		15-
	interval	cstring	s		-14
interval_pl	interval,interval	interval	s
interval_pl_date	interval,date	timestamp	s
interval_pl_time	interval,time	time	s
interval_pl_timestamp	interval,timestamp	timestamp	s
interval_pl_timestamptz	interval,timestamptz	timestamptz	sS
interval_pl_timetz	interval,timetz	timetz	s
interval_send	interval	bytea	s
interval_smaller	interval,interval	interval	s
interval_um	interval	interval	s
intervaltypmodin	cstring[]	int4	s
intervaltypmodout	int4	cstring	s
intset	int4	int4[]	s	intarray
intset_subtract	int4[],int4[]	int4[]	s	intarray
intset_union_elem	int4[],int4	int4[]	s	intarray
is_normalized	text,text?	bool	s
is_valid	ean13	bool	s	isn
	isbn	bool	s	isn
	isbn13	bool	s	isn
	ismn	bool	s	isn
	ismn13	bool	s	isn
	issn	bool	s	isn
	issn13	bool	s	isn
	upc	bool	s	isn
isbn	ean13	isbn	s	isn
isbn13	ean13	isbn13	s	isn
isbn13_in	cstring	isbn13	s	isn
isbn_in	cstring	isbn	s	isn
isclosed	path	bool	s
isdefined	hstore,text	bool	s	hstore
isempty	anymultirange	bool	s
	anyrange	bool	s
isexists	hstore,text	bool	s	hstore
isfinite	date	bool	s
	interval	bool	s
	timestamp	bool	s
	timestamptz	bool	s
ishorizontal	line	bool	s
	lseg	bool	s
	point,point	bool	s
ismn	ean13	ismn	s	isn
ismn13	ean13	ismn13	s	isn
ismn13_in	cstring	ismn13	s	isn
ismn_in	cstring	ismn	s	isn
isn_out	isbn	cstring	s	isn
	ismn	cstring	s	isn
	issn	cstring	s	isn
	upc	cstring	s	isn
isn_weak		bool	sS	isn	18-
		bool	s	isn	-17
	bool	bool	sV	isn	18-
	bool	bool	s	isn	-17
isneq	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
isnge	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
isngt	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
isnle	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
isnlt	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
isnne	ean13,ean13	bool	s	isn
	ean13,isbn	bool	s	isn
	ean13,isbn13	bool	s	isn
	ean13,ismn	bool	s	isn
	ean13,ismn13	bool	s	isn
	ean13,issn	bool	s	isn
	ean13,issn13	bool	s	isn
	ean13,upc	bool	s	isn
	isbn,ean13	bool	s	isn
	isbn,isbn	bool	s	isn
	isbn,isbn13	bool	s	isn
	isbn13,ean13	bool	s	isn
	isbn13,isbn	bool	s	isn
	isbn13,isbn13	bool	s	isn
	ismn,ean13	bool	s	isn
	ismn,ismn	bool	s	isn
	ismn,ismn13	bool	s	isn
	ismn13,ean13	bool	s	isn
	ismn13,ismn	bool	s	isn
	ismn13,ismn13	bool	s	isn
	issn,ean13	bool	s	isn
	issn,issn	bool	s	isn
	issn,issn13	bool	s	isn
	issn13,ean13	bool	s	isn
	issn13,issn	bool	s	isn
	issn13,issn13	bool	s	isn
	upc,ean13	bool	s	isn
	upc,upc	bool	s	isn
isopen	path	bool	s
isparallel	line,line	bool	s
	lseg,lseg	bool	s
isperp	line,line	bool	s
	lseg,lseg	bool	s
issn	ean13	issn	s	isn
issn13	ean13	issn13	s	isn
issn13_in	cstring	issn13	s	isn
issn_in	cstring	issn	s	isn
isvertical	line	bool	s
	lseg	bool	s
	point,point	bool	s
jaccard_distance	bit,bit	float8	s	vector
json_agg	anyelement	json	Sa
json_agg_strict	anyelement	json	Sa		16-
json_array_element	from_json:json,element_index:int4	json	s
json_array_element_text	from_json:json,element_index:int4	text	s
json_array_elements	from_json:json	value:json	sr
json_array_elements_text	from_json:json	value:text	sr
json_array_length	json	int4	s
json_build_array		json	S
	...any	json	S
json_build_object		json	S
	...any	json	S
json_each	from_json:json	key:text,value:json	sr
json_each_text	from_json:json	key:text,value:text	sr
json_extract_path	from_json:json,...path_elems:text[]	json	s
json_extract_path_text	from_json:json,...path_elems:text[]	text	s
json_in	cstring	json	s
json_object	text[]	json	s
	text[],text[]	json	s
json_object_agg	any,any	json	Sa		-16
	key:any,value:any	json	Sa		17-
json_object_agg_strict	any,any	json	Sa		16-16
	key:any,value:any	json	Sa		17-
json_object_agg_unique	any,any	json	Sa		16-16
	key:any,value:any	json	Sa		17-
json_object_agg_unique_strict	any,any	json	Sa		16-16
	key:any,value:any	json	Sa		17-
json_object_field	from_json:json,field_name:text	json	s
json_object_field_text	from_json:json,field_name:text	text	s
json_object_keys	json	text	sr
json_out	json	cstring	s
json_populate_record	base:anyelement,from_json:json,use_json_as_text:bool?	anyelement	S
json_populate_recordset	base:anyelement,from_json:json,use_json_as_text:bool?	anyelement	rS
json_send	json	bytea	s
json_strip_nulls	json	json	s		-17
	target:json,strip_in_arrays:bool?	json	s		18-
json_to_record	json	record	sS
json_to_recordset	json	record	rS
json_to_tsvector	json,jsonb	tsvector	sS
	regconfig,json,jsonb	tsvector	s
json_typeof	json	text	s
jsonb_agg	anyelement	jsonb	Sa
jsonb_agg_strict	anyelement	jsonb	Sa		16-
jsonb_array_element	from_json:jsonb,element_index:int4	jsonb	s
jsonb_array_element_text	from_json:jsonb,element_index:int4	text	s
jsonb_array_elements	from_json:jsonb	value:jsonb	sr
jsonb_array_elements_text	from_json:jsonb	value:text	sr
jsonb_array_length	jsonb	int4	s
jsonb_build_array		jsonb	S
	...any	jsonb	S
jsonb_build_object		jsonb	S
	...any	jsonb	S
jsonb_cmp	jsonb,jsonb	int4	s
jsonb_concat	jsonb,jsonb	jsonb	s
jsonb_contained	jsonb,jsonb	bool	s
jsonb_contains	jsonb,jsonb	bool	s
jsonb_delete	from_json:jsonb,...path_elems:text[]	jsonb	s
	jsonb,int4	jsonb	s
	jsonb,text	jsonb	s
jsonb_delete_path	jsonb,text[]	jsonb	s
jsonb_each	from_json:jsonb	key:text,value:jsonb	sr
jsonb_each_text	from_json:jsonb	key:text,value:text	sr
jsonb_eq	jsonb,jsonb	bool	s
jsonb_exists	jsonb,text	bool	s
jsonb_exists_all	jsonb,text[]	bool	s
jsonb_exists_any	jsonb,text[]	bool	s
jsonb_extract_path	from_json:jsonb,...path_elems:text[]	jsonb	s
jsonb_extract_path_text	from_json:jsonb,...path_elems:text[]	text	s
jsonb_ge	jsonb,jsonb	bool	s
jsonb_gt	jsonb,jsonb	bool	s
jsonb_hash	jsonb	int4	s
jsonb_hash_extended	jsonb,int8	int8	s
jsonb_in	cstring	jsonb	s
jsonb_insert	jsonb_in:jsonb,path:text[],replacement:jsonb,insert_after:bool?	jsonb	s
jsonb_le	jsonb,jsonb	bool	s
jsonb_lt	jsonb,jsonb	bool	s
jsonb_ne	jsonb,jsonb	bool	s
jsonb_object	text[]	jsonb	s
	text[],text[]	jsonb	s
jsonb_object_agg	any,any	jsonb	a		-16
	key:any,value:any	jsonb	a		17-
jsonb_object_agg_strict	any,any	jsonb	a		16-16
	key:any,value:any	jsonb	a		17-
jsonb_object_agg_unique	any,any	jsonb	a		16-16
	key:any,value:any	jsonb	a		17-
jsonb_object_agg_unique_strict	any,any	jsonb	a		16-16
	key:any,value:any	jsonb	a		17-
jsonb_object_field	from_json:jsonb,field_name:text	jsonb	s
jsonb_object_field_text	from_json:jsonb,field_name:text	text	s
jsonb_object_keys	jsonb	text	sr
jsonb_out	jsonb	cstring	s
jsonb_path_exists	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	bool	s
jsonb_path_exists_opr	jsonb,jsonpath	bool	s
jsonb_path_exists_tz	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	bool	sS
jsonb_path_match	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	bool	s
jsonb_path_match_opr	jsonb,jsonpath	bool	s
jsonb_path_match_tz	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	bool	sS
jsonb_path_query	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	jsonb	sr
jsonb_path_query_array	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	jsonb	s
jsonb_path_query_array_tz	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	jsonb	sS
jsonb_path_query_first	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	jsonb	s
jsonb_path_query_first_tz	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	jsonb	sS
jsonb_path_query_tz	target:jsonb,path:jsonpath,vars:jsonb?,silent:bool?	jsonb	srS
jsonb_populate_record	anyelement,jsonb	anyelement	S
jsonb_populate_record_valid	anyelement,jsonb	bool	S		17-
jsonb_populate_recordset	anyelement,jsonb	anyelement	rS
jsonb_pretty	jsonb	text	s
jsonb_send	jsonb	bytea	s
jsonb_set	jsonb_in:jsonb,path:text[],replacement:jsonb,create_if_missing:bool?	jsonb	s
jsonb_set_lax	jsonb_in:jsonb,path:text[],replacement:jsonb,create_if_missing:bool?,null_value_treatment:text?	jsonb
jsonb_strip_nulls	jsonb	jsonb	s		-17
	target:jsonb,strip_in_arrays:bool?	jsonb	s		18-
jsonb_to_record	jsonb	record	sS
jsonb_to_recordset	jsonb	record	rS
jsonb_to_tsvector	jsonb,jsonb	tsvector	sS
	regconfig,jsonb,jsonb	tsvector	s
jsonb_typeof	jsonb	text	s
jsonpath_in	cstring	jsonpath	s
jsonpath_out	jsonpath	cstring	s
jsonpath_send	jsonpath	bytea	s
justify_days	interval	interval	s
justify_hours	interval	interval	s
justify_interval	interval	interval	s
l1_distance	halfvec,halfvec	float8	s	vector
	sparsevec,sparsevec	float8	s	vector
	vector,vector	float8	s	vector
l2_distance	halfvec,halfvec	float8	s	vector
	sparsevec,sparsevec	float8	s	vector
	vector,vector	float8	s	vector
l2_norm	halfvec	float8	s	vector
	sparsevec	float8	s	vector
l2_normalize	halfvec	halfvec	s	vector
	sparsevec	sparsevec	s	vector
	vector	vector	s	vector
lag	anycompatible,int4,anycompatible	anycompatible	sw
	anyelement	anyelement	sw
	anyelement,int4	anyelement	sw
language_handler_out	language_handler	cstring	s
last_value	anyelement	anyelement	sw
lastval		int8	sV
latitude	earth	float8	s	earthdistance
lca	ltree,ltree	ltree	s	ltree
	ltree,ltree,ltree	ltree	s	ltree
	ltree,ltree,ltree,ltree	ltree	s	ltree
	ltree,ltree,ltree,ltree,ltree	ltree	s	ltree
	ltree,ltree,ltree,ltree,ltree,ltree	ltree	s	ltree
	ltree,ltree,ltree,ltree,ltree,ltree,ltree	ltree	s	ltree
	ltree,ltree,ltree,ltree,ltree,ltree,ltree,ltree	ltree	s	ltree
	ltree[]	ltree	s	ltree
lcm	int4,int4	int4	s
	int8,int8	int8	s
	numeric,numeric	numeric	s
lead	anycompatible,int4,anycompatible	anycompatible	sw
	anyelement	anyelement	sw
	anyelement,int4	anyelement	sw
left	text,int4	text	s
length	bit	int4	s
	bpchar	int4	s
	bytea	int4	s
	bytea,name	int4	sS
	lseg	float8	s
	path	float8	s
	text	int4	s
	tsvector	int4	s
levenshtein	text,text	int4	s	fuzzystrmatch
	text,text,int4,int4,int4	int4	s	fuzzystrmatch
levenshtein_less_equal	text,text,int4	int4	s	fuzzystrmatch
	text,text,int4,int4,int4,int4	int4	s	fuzzystrmatch
lgamma	float8	float8	s		18-
like	bytea,bytea	bool	s
	name,text	bool	s
	text,text	bool	s
like_escape	bytea,bytea	bytea	s
	text,text	text	s
line	point,point	line	s
line_distance	line,line	float8	s
line_eq	line,line	bool	s
line_horizontal	line	bool	s
line_in	cstring	line	s
line_interpt	line,line	point	s
line_intersect	line,line	bool	s
line_out	line	cstring	s
line_parallel	line,line	bool	s
line_perp	line,line	bool	s
line_send	line	bytea	s
line_vertical	line	bool	s
ll_to_earth	float8,float8	earth	s	earthdistance
ln	float8	float8	s
	numeric	numeric	s
lo_close	int4	int4	sV
lo_creat	int4	oid	sV
lo_create	oid	oid	sV
lo_export	oid,text	int4	sV
lo_from_bytea	oid,bytea	oid	sV
lo_get	oid	bytea	sV
	oid,int8,int4	bytea	sV
lo_import	text	oid	sV
	text,oid	oid	sV
lo_lseek	int4,int4,int4	int4	sV
lo_lseek64	int4,int8,int4	int8	sV
lo_manage		trigger	V	lo
lo_oid	lo	oid	s	lo
lo_open	oid,int4	int4	sV
lo_put	oid,int8,bytea	void	sV
lo_tell	int4	int4	sV
lo_tell64	int4	int8	sV
lo_truncate	int4,int4	int4	sV
lo_truncate64	int4,int8	int4	sV
lo_unlink	oid	int4	sV
log	float8	float8	s
	numeric	numeric	s
	numeric,numeric	numeric	s
log10	float8	float8	s
	numeric	numeric	s
longitude	earth	float8	s	earthdistance
loread	int4,int4	bytea	sV
lower	anymultirange	anyelement	s
	anyrange	anyelement	s
	text	text	s
lower_inc	anymultirange	bool	s
	anyrange	bool	s
lower_inf	anymultirange	bool	s
	anyrange	bool	s
lowrite	int4,bytea	int4	sV
lpad	text,int4	text	s
	text,int4,text	text	s
lquery_in	cstring	lquery	s	ltree
lquery_out	lquery	cstring	s	ltree
lquery_send	lquery	bytea	s	ltree
lseg	box	lseg	s
	point,point	lseg	s
lseg_center	lseg	point	s
lseg_distance	lseg,lseg	float8	s
lseg_eq	lseg,lseg	bool	s
lseg_ge	lseg,lseg	bool	s
lseg_gt	lseg,lseg	bool	s
lseg_horizontal	lseg	bool	s
lseg_in	cstring	lseg	s
lseg_interpt	lseg,lseg	point	s
lseg_intersect	lseg,lseg	bool	s
lseg_le	lseg,lseg	bool	s
lseg_length	lseg	float8	s
lseg_lt	lseg,lseg	bool	s
lseg_ne	lseg,lseg	bool	s
lseg_out	lseg	cstring	s
lseg_parallel	lseg,lseg	bool	s
lseg_perp	lseg,lseg	bool	s
lseg_send	lseg	bytea	s
lseg_vertical	lseg	bool	s
lt_q_regex	ltree,lquery[]	bool	s	ltree
lt_q_rregex	lquery[],ltree	bool	s	ltree
ltq_regex	ltree,lquery	bool	s	ltree
ltq_rregex	lquery,ltree	bool	s	ltree
ltree2text	ltree	text	s	ltree
ltree_addltree	ltree,ltree	ltree	s	ltree
ltree_addtext	ltree,text	ltree	s	ltree
ltree_cmp	ltree,ltree	int4	s	ltree
ltree_eq	ltree,ltree	bool	s	ltree
ltree_ge	ltree,ltree	bool	s	ltree
ltree_gist_in	cstring	ltree_gist	s	ltree
ltree_gist_out	ltree_gist	cstring	s	ltree
ltree_gt	ltree,ltree	bool	s	ltree
ltree_in	cstring	ltree	s	ltree
ltree_isparent	ltree,ltree	bool	s	ltree
ltree_le	ltree,ltree	bool	s	ltree
ltree_lt	ltree,ltree	bool	s	ltree
ltree_ne	ltree,ltree	bool	s	ltree
ltree_out	ltree	cstring	s	ltree
ltree_risparent	ltree,ltree	bool	s	ltree
ltree_send	ltree	bytea	s	ltree
ltree_textadd	text,ltree	ltree	s	ltree
ltrim	bytea,bytea	bytea	s
	text	text	s
	text,text	text	s
ltxtq_exec	ltree,ltxtquery	bool	s	ltree
ltxtq_in	cstring	ltxtquery	s	ltree
ltxtq_out	ltxtquery	cstring	s	ltree
ltxtq_rexec	ltxtquery,ltree	bool	s	ltree
ltxtq_send	ltxtquery	bytea	s	ltree
macaddr	macaddr8	macaddr	s
macaddr8	macaddr	macaddr8	s
macaddr8_and	macaddr8,macaddr8	macaddr8	s
macaddr8_cmp	macaddr8,macaddr8	int4	s
macaddr8_eq	macaddr8,macaddr8	bool	s
macaddr8_ge	macaddr8,macaddr8	bool	s
macaddr8_gt	macaddr8,macaddr8	bool	s
macaddr8_in	cstring	macaddr8	s
macaddr8_le	macaddr8,macaddr8	bool	s
macaddr8_lt	macaddr8,macaddr8	bool	s
macaddr8_ne	macaddr8,macaddr8	bool	s
macaddr8_not	macaddr8	macaddr8	s
macaddr8_or	macaddr8,macaddr8	macaddr8	s
macaddr8_out	macaddr8	cstring	s
macaddr8_send	macaddr8	bytea	s
macaddr8_set7bit	macaddr8	macaddr8	s
macaddr_and	macaddr,macaddr	macaddr	s
macaddr_cmp	macaddr,macaddr	int4	s
macaddr_eq	macaddr,macaddr	bool	s
macaddr_ge	macaddr,macaddr	bool	s
macaddr_gt	macaddr,macaddr	bool	s
macaddr_in	cstring	macaddr	s
macaddr_le	macaddr,macaddr	bool	s
macaddr_lt	macaddr,macaddr	bool	s
macaddr_ne	macaddr,macaddr	bool	s
macaddr_not	macaddr	macaddr	s
macaddr_or	macaddr,macaddr	macaddr	s
macaddr_out	macaddr	cstring	s
macaddr_send	macaddr	bytea	s
make_date	year:int4,month:int4,day:int4	date	s
make_interval	years:int4?,months:int4?,weeks:int4?,days:int4?,hours:int4?,mins:int4?,secs:float8?	interval	s
make_time	hour:int4,min:int4,sec:float8	time	s
make_timestamp	year:int4,month:int4,mday:int4,hour:int4,min:int4,sec:float8	timestamp	s
make_timestamptz	year:int4,month:int4,mday:int4,hour:int4,min:int4,sec:float8	timestamptz	sS
	year:int4,month:int4,mday:int4,hour:int4,min:int4,sec:float8,timezone:text	timestamptz	sS
make_valid	ean13	ean13	s	isn
	isbn	isbn	s	isn
	isbn13	isbn13	s	isn
	ismn	ismn	s	isn
	ismn13	ismn13	s	isn
	issn	issn	s	isn
	issn13	issn13	s	isn
	upc	upc	s	isn
makeaclitem	oid,oid,text,bool	aclitem	s
masklen	inet	int4	s
max	anyarray	anyarray	a
	anyenum	anyenum	a
	bpchar	bpchar	a
	bytea	bytea	a		18-
	citext	citext	a	citext
	date	date	a
	float4	float4	a
	float8	float8	a
	inet	inet	a
	int2	int2	a
	int4	int4	a
	int8	int8	a
	interval	interval	a
	money	money	a
	numeric	numeric	a
	oid	oid	a
	pg_lsn	pg_lsn	a
	record	record	a		18-
	text	text	a
	tid	tid	a
	time	time	a
	timestamp	timestamp	a
	timestamptz	timestamptz	a
	timetz	timetz	a
	xid8	xid8	a		15-
md5	bytea	text	s
	text	text	s
metaphone	text,int4	text	s	fuzzystrmatch
min	anyarray	anyarray	a
	anyenum	anyenum	a
	bpchar	bpchar	a
	bytea	bytea	a		18-
	citext	citext	a	citext
	date	date	a
	float4	float4	a
	float8	float8	a
	inet	inet	a
	int2	int2	a
	int4	int4	a
	int8	int8	a
	interval	interval	a
	money	money	a
	numeric	numeric	a
	oid	oid	a
	pg_lsn	pg_lsn	a
	record	record	a		18-
	text	text	a
	tid	tid	a
	time	time	a
	timestamp	timestamp	a
	timestamptz	timestamptz	a
	timetz	timetz	a
	xid8	xid8	a		15-
min_scale	numeric	int4	s
mod	int2,int2	int2	s
	int4,int4	int4	s
	int8,int8	int8	s
	numeric,numeric	numeric	s
moddatetime		trigger	V	moddatetime
mode	anyelement	anyelement	o0
money	int4	money	sS
	int8	money	sS
	numeric	money	sS
mul_d_interval	float8,interval	interval	s
multirange	anyrange	anymultirange	s
multirange_adjacent_multirange	anymultirange,anymultirange	bool	s
multirange_adjacent_range	anymultirange,anyrange	bool	s
multirange_after_multirange	anymultirange,anymultirange	bool	s
multirange_after_range	anymultirange,anyrange	bool	s
multirange_before_multirange	anymultirange,anymultirange	bool	s
multirange_before_range	anymultirange,anyrange	bool	s
multirange_cmp	anymultirange,anymultirange	int4	s
multirange_contained_by_multirange	anymultirange,anymultirange	bool	s
multirange_contained_by_range	anymultirange,anyrange	bool	s
multirange_contains_elem	anymultirange,anyelement	bool	s
multirange_contains_multirange	anymultirange,anymultirange	bool	s
multirange_contains_range	anymultirange,anyrange	bool	s
multirange_eq	anymultirange,anymultirange	bool	s
multirange_ge	anymultirange,anymultirange	bool	s
multirange_gt	anymultirange,anymultirange	bool	s
multirange_in	cstring,oid,int4	anymultirange	sS
multirange_intersect	anymultirange,anymultirange	anymultirange	s
multirange_intersect_agg_transfn	anymultirange,anymultirange	anymultirange	s
multirange_le	anymultirange,anymultirange	bool	s
multirange_lt	anymultirange,anymultirange	bool	s
multirange_minus	anymultirange,anymultirange	anymultirange	s
multirange_ne	anymultirange,anymultirange	bool	s
multirange_out	anymultirange	cstring	sS
multirange_overlaps_multirange	anymultirange,anymultirange	bool	s
multirange_overlaps_range	anymultirange,anyrange	bool	s
multirange_overleft_multirange	anymultirange,anymultirange	bool	s
multirange_overleft_range	anymultirange,anyrange	bool	s
multirange_overright_multirange	anymultirange,anymultirange	bool	s
multirange_overright_range	anymultirange,anyrange	bool	s
multirange_send	anymultirange	bytea	sS
multirange_union	anymultirange,anymultirange	anymultirange	s
mxid_age	xid	int4	sS
name	bpchar	name	s
	text	name	s
	varchar	name	s
nameconcatoid	name,oid	name	s
nameeq	name,name	bool	s
nameeqtext	name,text	bool	s
namege	name,name	bool	s
namegetext	name,text	bool	s
namegt	name,name	bool	s
namegttext	name,text	bool	s
nameiclike	name,text	bool	s
nameicnlike	name,text	bool	s
nameicregexeq	name,text	bool	s
nameicregexne	name,text	bool	s
namein	cstring	name	s
namele	name,name	bool	s
nameletext	name,text	bool	s
namelike	name,text	bool	s
namelt	name,name	bool	s
namelttext	name,text	bool	s
namene	name,name	bool	s
namenetext	name,text	bool	s
namenlike	name,text	bool	s
nameout	name	cstring	s
nameregexeq	name,text	bool	s
nameregexne	name,text	bool	s
namesend	name	bytea	sS
netmask	inet	inet	s
network	inet	cidr	s
network_cmp	inet,inet	int4	s
network_eq	inet,inet	bool	s
network_ge	inet,inet	bool	s
network_gt	inet,inet	bool	s
network_larger	inet,inet	inet	s
network_le	inet,inet	bool	s
network_lt	inet,inet	bool	s
network_ne	inet,inet	bool	s
network_overlap	inet,inet	bool	s
network_smaller	inet,inet	inet	s
network_sub	inet,inet	bool	s
network_subeq	inet,inet	bool	s
network_sup	inet,inet	bool	s
network_supeq	inet,inet	bool	s
nextval	regclass	int8	sV
nlevel	ltree	int4	s	ltree
normal_rand	int4,float8,float8	float8	srV	tablefunc
normalize	text,text?	text	s
notlike	bytea,bytea	bool	s
	name,text	bool	s
	text,text	bool	s
now		timestamptz	sS
npoints	path	int4	s
	polygon	int4	s
nth_value	anyelement,int4	anyelement	sw
ntile	int4	int4	sw
num_nonnulls	...any	int4
num_nulls	...any	int4
numeric	float4	numeric	s
	float8	numeric	s
	int2	numeric	s
	int4	numeric	s
	int8	numeric	s
	jsonb	numeric	s
	money	numeric	sS
	numeric,int4	numeric	s
numeric_abs	numeric	numeric	s
numeric_add	numeric,numeric	numeric	s
numeric_cmp	numeric,numeric	int4	s
numeric_div	numeric,numeric	numeric	s
numeric_div_trunc	numeric,numeric	numeric	s
numeric_eq	numeric,numeric	bool	s
numeric_exp	numeric	numeric	s
numeric_ge	numeric,numeric	bool	s
numeric_gt	numeric,numeric	bool	s
numeric_in	cstring,oid,int4	numeric	s
numeric_inc	numeric	numeric	s
numeric_larger	numeric,numeric	numeric	s
numeric_le	numeric,numeric	bool	s
numeric_ln	numeric	numeric	s
numeric_log	numeric,numeric	numeric	s
numeric_lt	numeric,numeric	bool	s
numeric_mod	numeric,numeric	numeric	s
numeric_mul	numeric,numeric	numeric	s
numeric_ne	numeric,numeric	bool	s
numeric_out	numeric	cstring	s
numeric_pl_pg_lsn	numeric,pg_lsn	pg_lsn	s
numeric_power	numeric,numeric	numeric	s
numeric_send	numeric	bytea	s
numeric_smaller	numeric,numeric	numeric	s
numeric_sqrt	numeric	numeric	s
numeric_sub	numeric,numeric	numeric	s
numeric_uminus	numeric	numeric	s
numeric_uplus	numeric	numeric	s
numerictypmodin	cstring[]	int4	s
numerictypmodout	int4	cstring	s
nummultirange		nummultirange	s
	...numrange[]	nummultirange	s
	numrange	nummultirange	s
numnode	tsquery	int4	s
numrange	numeric,numeric	numrange
	numeric,numeric,text	numrange
numrange_subdiff	numeric,numeric	float8	s
obj_description	oid	text	sS
	oid,name	text	sS
octet_length	bit	int4	s
	bpchar	int4	s
	bytea	int4	s
	text	int4	s
oid	int8	oid	s
oid_dist	oid,oid	oid	s	btree_gist
oideq	oid,oid	bool	s
oidge	oid,oid	bool	s
oidgt	oid,oid	bool	s
oidin	cstring	oid	s
oidlarger	oid,oid	oid	s
oidle	oid,oid	bool	s
oidlt	oid,oid	bool	s
oidne	oid,oid	bool	s
oidout	oid	cstring	s
oidsend	oid	bytea	s
oidsmaller	oid,oid	oid	s
oidvectoreq	oidvector,oidvector	bool	s
oidvectorge	oidvector,oidvector	bool	s
oidvectorgt	oidvector,oidvector	bool	s
oidvectorin	cstring	oidvector	s
oidvectorle	oidvector,oidvector	bool	s
oidvectorlt	oidvector,oidvector	bool	s
oidvectorne	oidvector,oidvector	bool	s
oidvectorout	oidvector	cstring	s
oidvectorsend	oidvector	bytea	s
oidvectortypes	oidvector	text	sS
on_pb	point,box	bool	s
on_pl	point,line	bool	s
on_ppath	point,path	bool	s
on_ps	point,lseg	bool	s
on_sb	lseg,box	bool	s
on_sl	lseg,line	bool	s
overlaps	time,interval,time,interval	bool
	time,interval,time,time	bool
	time,time,time,interval	bool
	time,time,time,time	bool
	timestamp,interval,timestamp,interval	bool
	timestamp,interval,timestamp,timestamp	bool
	timestamp,timestamp,timestamp,interval	bool
	timestamp,timestamp,timestamp,timestamp	bool
	timestamptz,interval,timestamptz,interval	bool	S
	timestamptz,interval,timestamptz,timestamptz	bool	S
	timestamptz,timestamptz,timestamptz,interval	bool	S
	timestamptz,timestamptz,timestamptz,timestamptz	bool
	timetz,timetz,timetz,timetz	bool
overlay	bit,bit,int4	bit	s
	bit,bit,int4,int4	bit	s
	bytea,bytea,int4	bytea	s
	bytea,bytea,int4,int4	bytea	s
	text,text,int4	text	s
	text,text,int4,int4	text	s
page_checksum	page:bytea,blkno:int8	int2	sV	pageinspect
page_header	page:bytea	lsn:pg_lsn,checksum:int2,flags:int2,lower:int4,upper:int4,special:int4,pagesize:int4,version:int2,prune_xid:xid	sV	pageinspect	15-
	page:bytea	lsn:pg_lsn,checksum:int2,flags:int2,lower:int2,upper:int2,special:int2,pagesize:int2,version:int2,prune_xid:xid	sV	pageinspect	-14
parse_ident	str:text,strict:bool?	text[]	s
path	polygon	path	s
path_add	path,path	path	s
path_add_pt	path,point	path	s
path_center	path	point	s		-14
path_contain_pt	path,point	bool	s
path_distance	path,path	float8	s
path_div_pt	path,point	path	s
path_in	cstring	path	s
path_inter	path,path	bool	s
path_length	path	float8	s
path_mul_pt	path,point	path	s
path_n_eq	path,path	bool	s
path_n_ge	path,path	bool	s
path_n_gt	path,path	bool	s
path_n_le	path,path	bool	s
path_n_lt	path,path	bool	s
path_npoints	path	int4	s
path_out	path	cstring	s
path_send	path	bytea	s
path_sub_pt	path,point	path	s
pclose	path	path	s
percent_rank		float8	w
	...any	float8	h
percentile_cont	float8,float8	float8	o1
	float8,interval	interval	o1
	float8[],float8	float8[]	o1
	float8[],interval	interval[]	o1
percentile_disc	float8,anyelement	anyelement	o1
	float8[],anyelement	anyarray	o1
pg_advisory_lock	int4,int4	void	sV
	int8	void	sV
pg_advisory_lock_shared	int4,int4	void	sV
	int8	void	sV
pg_advisory_unlock	int4,int4	bool	sV
	int8	bool	sV
pg_advisory_unlock_all		void	sV
pg_advisory_unlock_shared	int4,int4	bool	sV
	int8	bool	sV
pg_advisory_xact_lock	int4,int4	void	sV
	int8	void	sV
pg_advisory_xact_lock_shared	int4,int4	void	sV
	int8	void	sV
pg_available_extension_versions		name:name,version:text,superuser:bool,trusted:bool,relocatable:bool,schema:name,requires:name[],comment:text	srS
pg_available_extensions		name:name,default_version:text,comment:text	srS
pg_available_wal_summaries		tli:int8,start_lsn:pg_lsn,end_lsn:pg_lsn	srV		17-
pg_backend_pid		int4	sS
pg_backup_start	label:text,fast:bool?	pg_lsn	sV		15-
pg_backup_start_time		timestamptz	sS		-14
pg_backup_stop	wait_for_archive:bool?	lsn:pg_lsn,labelfile:text,spcmapfile:text	sV		15-
pg_basetype	regtype	regtype	sS		17-
pg_blocking_pids	int4	int4[]	sV
pg_buffercache_evict	int4	buffer_evicted:bool,buffer_flushed:bool	sV	pg_buffercache	18-
	int4	bool	sV	pg_buffercache	17-17
pg_buffercache_evict_all		buffers_evicted:int4,buffers_flushed:int4,buffers_skipped:int4	V	pg_buffercache	18-
pg_buffercache_evict_relation	regclass	buffers_evicted:int4,buffers_flushed:int4,buffers_skipped:int4	sV	pg_buffercache	18-
pg_buffercache_numa_pages		record	rV	pg_buffercache	18-
pg_buffercache_pages		record	rV	pg_buffercache
pg_buffercache_summary		buffers_used:int4,buffers_unused:int4,buffers_dirty:int4,buffers_pinned:int4,usagecount_avg:float8	V	pg_buffercache	16-
pg_buffercache_usage_counts		usage_count:int4,buffers:int4,dirty:int4,pinned:int4	rV	pg_buffercache	16-
pg_cancel_backend	int4	bool	sV
pg_char_to_encoding	name	int4	sS
pg_check_frozen	regclass	t_ctid:tid	srV	pg_visibility
pg_check_visible	regclass	t_ctid:tid	srV	pg_visibility
pg_clear_attribute_stats	schemaname:text,relname:text,attname:text,inherited:bool	void	V		18-
pg_clear_relation_stats	schemaname:text,relname:text	void	V		18-
pg_client_encoding		name	sS
pg_collation_actual_version	oid	text	sV
pg_collation_for	any	text	S
pg_collation_is_visible	oid	bool	sS
pg_column_compression	any	text	sS
pg_column_is_updatable	regclass,int2,bool	bool	sS
pg_column_size	any	int4	sS
pg_column_toast_chunk_id	any	oid	sS		17-
pg_conf_load_time		timestamptz	sS
pg_config		name:text,setting:text	srS
pg_control_checkpoint		checkpoint_lsn:pg_lsn,redo_lsn:pg_lsn,redo_wal_file:text,timeline_id:int4,prev_timeline_id:int4,full_page_writes:bool,next_xid:text,next_oid:oid,next_multixact_id:xid,next_multi_offset:xid,oldest_xid:xid,oldest_xid_dbid:oid,oldest_active_xid:xid,oldest_multi_xid:xid,oldest_multi_dbid:oid,oldest_commit_ts_xid:xid,newest_commit_ts_xid:xid,checkpoint_time:timestamptz	sV
pg_control_init		max_data_alignment:int4,database_block_size:int4,blocks_per_segment:int4,wal_block_size:int4,bytes_per_wal_segment:int4,max_identifier_length:int4,max_index_columns:int4,max_toast_chunk_size:int4,large_object_chunk_size:int4,float8_pass_by_value:bool,data_page_checksum_version:int4,default_char_signedness:bool	sV		18-
		max_data_alignment:int4,database_block_size:int4,blocks_per_segment:int4,wal_block_size:int4,bytes_per_wal_segment:int4,max_identifier_length:int4,max_index_columns:int4,max_toast_chunk_size:int4,large_object_chunk_size:int4,float8_pass_by_value:bool,data_page_checksum_version:int4	sV		-17
pg_control_recovery		min_recovery_end_lsn:pg_lsn,min_recovery_end_timeline:int4,backup_start_lsn:pg_lsn,backup_end_lsn:pg_lsn,end_of_backup_record_required:bool	sV
pg_control_system		pg_control_version:int4,catalog_version_no:int4,system_identifier:int8,pg_control_last_modified:timestamptz	sV
pg_conversion_is_visible	oid	bool	sS
pg_copy_logical_replication_slot	src_slot_name:name,dst_slot_name:name	slot_name:name,lsn:pg_lsn	sV
	src_slot_name:name,dst_slot_name:name,temporary:bool	slot_name:name,lsn:pg_lsn	sV
	src_slot_name:name,dst_slot_name:name,temporary:bool,plugin:name	slot_name:name,lsn:pg_lsn	sV
pg_copy_physical_replication_slot	src_slot_name:name,dst_slot_name:name	slot_name:name,lsn:pg_lsn	sV
	src_slot_name:name,dst_slot_name:name,temporary:bool	slot_name:name,lsn:pg_lsn	sV
pg_create_logical_replication_slot	slot_name:name,plugin:name,temporary:bool?,twophase:bool?	slot_name:name,lsn:pg_lsn	sV		-16
	slot_name:name,plugin:name,temporary:bool?,twophase:bool?,failover:bool?	slot_name:name,lsn:pg_lsn	sV		17-
pg_create_physical_replication_slot	slot_name:name,immediately_reserve:bool?,temporary:bool?	slot_name:name,lsn:pg_lsn	sV
pg_create_restore_point	text	pg_lsn	sV
pg_current_logfile		text	V
	text	text	V
pg_current_snapshot		pg_snapshot	sS
pg_current_wal_flush_lsn		pg_lsn	sV
pg_current_wal_insert_lsn		pg_lsn	sV
pg_current_wal_lsn		pg_lsn	sV
pg_current_xact_id		xid8	sS
pg_current_xact_id_if_assigned		xid8	sS
pg_cursor		name:text,statement:text,is_holdable:bool,is_binary:bool,is_scrollable:bool,creation_time:timestamptz	srS
pg_database_collation_actual_version	oid	text	sV		15-
pg_database_size	name	int8	sV
	oid	int8	sV
pg_ddl_command_in	cstring	pg_ddl_command	s
pg_ddl_command_out	pg_ddl_command	cstring	s
pg_ddl_command_send	pg_ddl_command	bytea	s
pg_dependencies_in	cstring	pg_dependencies	s
pg_dependencies_out	pg_dependencies	cstring	s
pg_dependencies_send	pg_dependencies	bytea	sS
pg_describe_object	oid,oid,int4	text	sS
pg_drop_replication_slot	name	void	sV
pg_encoding_max_length	int4	int4	s
pg_encoding_to_char	int4	name	sS
pg_event_trigger_ddl_commands		classid:oid,objid:oid,objsubid:int4,command_tag:text,object_type:text,schema_name:text,object_identity:text,in_extension:bool,command:pg_ddl_command	srS
pg_event_trigger_dropped_objects		classid:oid,objid:oid,objsubid:int4,original:bool,normal:bool,is_temporary:bool,object_type:text,schema_name:text,object_name:text,object_identity:text,address_names:text[],address_args:text[]	srS
pg_event_trigger_table_rewrite_oid		oid:oid	sS
pg_event_trigger_table_rewrite_reason		int4	sS
pg_export_snapshot		text	sV
pg_extension_config_dump	regclass,text	void	sV
pg_extension_update_paths	name:name	source:text,target:text,path:text	srS
pg_file_rename	text,text	bool	sV	adminpack
	text,text,text	bool	V	adminpack
pg_file_sync	text	void	sV	adminpack
pg_file_unlink	text	bool	sV	adminpack
pg_file_write	text,text,bool	int8	sV	adminpack
pg_filenode_relation	oid,oid	regclass	sS
pg_freespace	regclass,int8	int2	sV	pg_freespacemap
	rel:regclass	blkno:int8,avail:int2	rV	pg_freespacemap
pg_function_is_visible	oid	bool	sS
pg_get_acl	classid:oid,objid:oid,objsubid:int4	aclitem[]	sS		18-
pg_get_aios		pid:int4,io_id:int4,io_generation:int8,state:text,operation:text,off:int8,length:int8,target:text,handle_data_len:int2,raw_result:int4,result:text,target_desc:text,f_sync:bool,f_localmem:bool,f_buffered:bool	srV		18-
pg_get_backend_memory_contexts		name:text,ident:text,type:text,level:int4,path:int4[],total_bytes:int8,total_nblocks:int8,free_bytes:int8,free_chunks:int8,used_bytes:int8	srV		18-
		name:text,ident:text,parent:text,level:int4,total_bytes:int8,total_nblocks:int8,free_bytes:int8,free_chunks:int8,used_bytes:int8	srV		-17
pg_get_catalog_foreign_keys		fktable:regclass,fkcols:text[],pktable:regclass,pkcols:text[],is_array:bool,is_opt:bool	srS
pg_get_constraintdef	oid	text	sS
	oid,bool	text	sS
pg_get_expr	pg_node_tree,oid	text	sS
	pg_node_tree,oid,bool	text	sS
pg_get_function_arg_default	oid,int4	text	sS
pg_get_function_arguments	oid	text	sS
pg_get_function_identity_arguments	oid	text	sS
pg_get_function_result	oid	text	sS
pg_get_function_sqlbody	oid	text	sS
pg_get_functiondef	oid	text	sS
pg_get_indexdef	oid	text	sS
	oid,int4,bool	text	sS
pg_get_keywords		word:text,catcode:"char",barelabel:bool,catdesc:text,baredesc:text	srS
pg_get_loaded_modules		module_name:text,version:text,file_name:text	srV		18-
pg_get_logical_snapshot_info	filename:text	state:text,xmin:xid,xmax:xid,start_decoding_at:pg_lsn,two_phase_at:pg_lsn,initial_xmin_horizon:xid,building_full_snapshot:bool,in_slot_creation:bool,last_serialized_snapshot:pg_lsn,next_phase_at:xid,committed_count:int4,committed_xip:xid[],catchange_count:int4,catchange_xip:xid[]	sV	pg_logicalinspect
pg_get_logical_snapshot_meta	filename:text	magic:int4,checksum:int8,version:int4	sV	pg_logicalinspect
pg_get_multixact_members	multixid:xid	xid:xid,mode:text	srV
pg_get_object_address	type:text,object_names:text[],object_args:text[]	classid:oid,objid:oid,objsubid:int4	sS
pg_get_partition_constraintdef	oid	text	sS
pg_get_partkeydef	oid	text	sS
pg_get_publication_tables	...pubname:text[]	pubid:oid,relid:oid,attrs:int2vector,qual:pg_node_tree	srS		16-
	pubname:text	relid:oid,attrs:int2vector,qual:pg_node_tree	srS		15-15
	pubname:text	relid:oid	srS		-14
pg_get_replica_identity_index	regclass	regclass	sS
pg_get_replication_slots		slot_name:name,plugin:name,slot_type:text,datoid:oid,temporary:bool,active:bool,active_pid:int4,xmin:xid,catalog_xmin:xid,restart_lsn:pg_lsn,confirmed_flush_lsn:pg_lsn,wal_status:text,safe_wal_size:int8,two_phase:bool,two_phase_at:pg_lsn,inactive_since:timestamptz,conflicting:bool,invalidation_reason:text,failover:bool,synced:bool	rS		18-
		slot_name:name,plugin:name,slot_type:text,datoid:oid,temporary:bool,active:bool,active_pid:int4,xmin:xid,catalog_xmin:xid,restart_lsn:pg_lsn,confirmed_flush_lsn:pg_lsn,wal_status:text,safe_wal_size:int8,two_phase:bool,inactive_since:timestamptz,conflicting:bool,invalidation_reason:text,failover:bool,synced:bool	rS		17-17
		slot_name:name,plugin:name,slot_type:text,datoid:oid,temporary:bool,active:bool,active_pid:int4,xmin:xid,catalog_xmin:xid,restart_lsn:pg_lsn,confirmed_flush_lsn:pg_lsn,wal_status:text,safe_wal_size:int8,two_phase:bool,conflicting:bool	rS		16-16
		slot_name:name,plugin:name,slot_type:text,datoid:oid,temporary:bool,active:bool,active_pid:int4,xmin:xid,catalog_xmin:xid,restart_lsn:pg_lsn,confirmed_flush_lsn:pg_lsn,wal_status:text,safe_wal_size:int8,two_phase:bool	rS		-15
pg_get_ruledef	oid	text	sS
	oid,bool	text	sS
pg_get_sequence_data	sequence_oid:regclass	last_value:int8,is_called:bool	sV		18-
pg_get_serial_sequence	text,text	text	sS
pg_get_shmem_allocations		name:text,off:int8,size:int8,allocated_size:int8	srV
pg_get_shmem_allocations_numa		name:text,numa_node:int4,size:int8	srV		18-
pg_get_statisticsobjdef	oid	text	sS
pg_get_statisticsobjdef_columns	oid	text	sS
pg_get_statisticsobjdef_expressions	oid	text[]	sS
pg_get_triggerdef	oid	text	sS
	oid,bool	text	sS
pg_get_userbyid	oid	name	sS
pg_get_viewdef	oid	text	sS
	oid,bool	text	sS
	oid,int4	text	sS
	text	text	sS
	text,bool	text	sS
pg_get_wait_events		type:text,name:text,description:text	srV		17-
pg_get_wal_block_info	start_lsn:pg_lsn,end_lsn:pg_lsn,show_data:bool?	start_lsn:pg_lsn,end_lsn:pg_lsn,prev_lsn:pg_lsn,block_id:int2,reltablespace:oid,reldatabase:oid,relfilenode:oid,relforknumber:int2,relblocknumber:int8,xid:xid,resource_manager:text,record_type:text,record_length:int4,main_data_length:int4,block_data_length:int4,block_fpi_length:int4,block_fpi_info:text[],description:text,block_data:bytea,block_fpi_data:bytea	srV	pg_walinspect	16-
pg_get_wal_record_info	in_lsn:pg_lsn	start_lsn:pg_lsn,end_lsn:pg_lsn,prev_lsn:pg_lsn,xid:xid,resource_manager:text,record_type:text,record_length:int4,main_data_length:int4,fpi_length:int4,description:text,block_ref:text	sV	pg_walinspect
pg_get_wal_records_info	start_lsn:pg_lsn,end_lsn:pg_lsn	start_lsn:pg_lsn,end_lsn:pg_lsn,prev_lsn:pg_lsn,xid:xid,resource_manager:text,record_type:text,record_length:int4,main_data_length:int4,fpi_length:int4,description:text,block_ref:text	srV	pg_walinspect
pg_get_wal_records_info_till_end_of_wal	start_lsn:pg_lsn	start_lsn:pg_lsn,end_lsn:pg_lsn,prev_lsn:pg_lsn,xid:xid,resource_manager:text,record_type:text,record_length:int4,main_data_length:int4,fpi_length:int4,description:text,block_ref:text	srV	pg_walinspect	-15
pg_get_wal_replay_pause_state		text	sV
pg_get_wal_resource_managers		rm_id:int4,rm_name:text,rm_builtin:bool	srV		15-
pg_get_wal_stats	start_lsn:pg_lsn,end_lsn:pg_lsn,per_record:bool?	resource_manager/record_type:text,count:int8,count_percentage:float8,record_size:int8,record_size_percentage:float8,fpi_size:int8,fpi_size_percentage:float8,combined_size:int8,combined_size_percentage:float8	srV	pg_walinspect
pg_get_wal_stats_till_end_of_wal	start_lsn:pg_lsn,per_record:bool?	resource_manager/record_type:text,count:int8,count_percentage:float8,record_size:int8,record_size_percentage:float8,fpi_size:int8,fpi_size_percentage:float8,combined_size:int8,combined_size_percentage:float8	srV	pg_walinspect	-15
pg_get_wal_summarizer_state		summarized_tli:int8,summarized_lsn:pg_lsn,pending_lsn:pg_lsn,summarizer_pid:int4	sV		17-
pg_has_role	name,name,text	bool	sS
	name,oid,text	bool	sS
	name,text	bool	sS
	oid,name,text	bool	sS
	oid,oid,text	bool	sS
	oid,text	bool	sS
pg_hba_file_rules		rule_number:int4,file_name:text,line_number:int4,type:text,database:text[],user_name:text[],address:text,netmask:text,auth_method:text,options:text[],error:text	srV		16-
		line_number:int4,type:text,database:text[],user_name:text[],address:text,netmask:text,auth_method:text,options:text[],error:text	srV		-15
pg_ident_file_mappings		map_number:int4,file_name:text,line_number:int4,map_name:text,sys_name:text,pg_username:text,error:text	srV		16-
		line_number:int4,map_name:text,sys_name:text,pg_username:text,error:text	srV		15-15
pg_identify_object	classid:oid,objid:oid,objsubid:int4	type:text,schema:text,name:text,identity:text	sS
pg_identify_object_as_address	classid:oid,objid:oid,objsubid:int4	type:text,object_names:text[],object_args:text[]	sS
pg_import_system_collations	regnamespace	int4	sV
pg_index_column_has_property	regclass,int4,text	bool	sS
pg_index_has_property	regclass,text	bool	sS
pg_indexam_has_property	oid,text	bool	sS
pg_indexam_progress_phasename	oid,int8	text	s
pg_indexes_size	regclass	int8	sV
pg_input_error_info	value:text,type_name:text	message:text,detail:text,hint:text,sql_error_code:text	sS		16-
pg_input_is_valid	text,text	bool	sS		16-
pg_is_in_backup		bool	sV		-14
pg_is_in_recovery		bool	sV
pg_is_other_temp_schema	oid	bool	sS
pg_is_wal_replay_paused		bool	sV
pg_isolation_test_session_is_blocked	int4,int4[]	bool	sV
pg_jit_available		bool	sV
pg_last_committed_xact		xid:xid,timestamp:timestamptz,roident:oid	sV
pg_last_wal_receive_lsn		pg_lsn	sV
pg_last_wal_replay_lsn		pg_lsn	sV
pg_last_xact_replay_timestamp		timestamptz	sV
pg_listening_channels		text	srS
pg_lock_status		locktype:text,database:oid,relation:oid,page:int4,tuple:int2,virtualxid:text,transactionid:xid,classid:oid,objid:oid,objsubid:int2,virtualtransaction:text,pid:int4,mode:text,granted:bool,fastpath:bool,waitstart:timestamptz	srV
pg_log_backend_memory_contexts	int4	bool	sV
pg_log_standby_snapshot		pg_lsn	sV		16-
pg_logdir_ls		record	srV	adminpack
pg_logical_emit_message	bool,text,bytea	pg_lsn	sV		-16
	bool,text,text	pg_lsn	sV		-16
	transactional:bool,prefix:text,message:bytea,flush:bool?	pg_lsn	sV		17-
	transactional:bool,prefix:text,message:text,flush:bool?	pg_lsn	sV		17-
pg_logical_slot_get_binary_changes	slot_name:name,upto_lsn:pg_lsn,upto_nchanges:int4,...options:text[]?	lsn:pg_lsn,xid:xid,data:bytea	rV
pg_logical_slot_get_changes	slot_name:name,upto_lsn:pg_lsn,upto_nchanges:int4,...options:text[]?	lsn:pg_lsn,xid:xid,data:text	rV
pg_logical_slot_peek_binary_changes	slot_name:name,upto_lsn:pg_lsn,upto_nchanges:int4,...options:text[]?	lsn:pg_lsn,xid:xid,data:bytea	rV
pg_logical_slot_peek_changes	slot_name:name,upto_lsn:pg_lsn,upto_nchanges:int4,...options:text[]?	lsn:pg_lsn,xid:xid,data:text	rV
pg_ls_archive_statusdir		name:text,size:int8,modification:timestamptz	srV
pg_ls_dir	text	text	srV
	text,bool,bool	text	srV
pg_ls_logdir		name:text,size:int8,modification:timestamptz	srV
pg_ls_logicalmapdir		name:text,size:int8,modification:timestamptz	srV		15-
pg_ls_logicalsnapdir		name:text,size:int8,modification:timestamptz	srV		15-
pg_ls_replslotdir	slot_name:text	name:text,size:int8,modification:timestamptz	srV		15-
pg_ls_summariesdir		name:text,size:int8,modification:timestamptz	srV		18-
pg_ls_tmpdir		name:text,size:int8,modification:timestamptz	srV
	tablespace:oid	name:text,size:int8,modification:timestamptz	srV
pg_ls_waldir		name:text,size:int8,modification:timestamptz	srV
pg_lsn	numeric	pg_lsn	s
pg_lsn_cmp	pg_lsn,pg_lsn	int4	s
pg_lsn_eq	pg_lsn,pg_lsn	bool	s
pg_lsn_ge	pg_lsn,pg_lsn	bool	s
pg_lsn_gt	pg_lsn,pg_lsn	bool	s
pg_lsn_hash	pg_lsn	int4	s
pg_lsn_hash_extended	pg_lsn,int8	int8	s
pg_lsn_in	cstring	pg_lsn	s
pg_lsn_larger	pg_lsn,pg_lsn	pg_lsn	s
pg_lsn_le	pg_lsn,pg_lsn	bool	s
pg_lsn_lt	pg_lsn,pg_lsn	bool	s
pg_lsn_mi	pg_lsn,pg_lsn	numeric	s
pg_lsn_mii	pg_lsn,numeric	pg_lsn	s
pg_lsn_ne	pg_lsn,pg_lsn	bool	s
pg_lsn_out	pg_lsn	cstring	s
pg_lsn_pli	pg_lsn,numeric	pg_lsn	s
pg_lsn_send	pg_lsn	bytea	s
pg_lsn_smaller	pg_lsn,pg_lsn	pg_lsn	s
pg_mcv_list_in	cstring	pg_mcv_list	s
pg_mcv_list_items	mcv_list:pg_mcv_list	index:int4,values:text[],nulls:bool[],frequency:float8,base_frequency:float8	srS
pg_mcv_list_out	pg_mcv_list	cstring	s
pg_mcv_list_send	pg_mcv_list	bytea	sS
pg_my_temp_schema		oid	sS
pg_ndistinct_in	cstring	pg_ndistinct	s
pg_ndistinct_out	pg_ndistinct	cstring	s
pg_ndistinct_send	pg_ndistinct	bytea	sS
pg_nextoid	regclass,name,regclass	oid	sV
pg_node_tree_in	cstring	pg_node_tree	s
pg_node_tree_out	pg_node_tree	cstring	s
pg_node_tree_send	pg_node_tree	bytea	sS
pg_notification_queue_usage		float8	sV
pg_notify	text,text	void	V
pg_numa_available		bool	sS		18-
pg_old_snapshot_time_mapping		array_offset:int4,end_timestamp:timestamptz,newest_xmin:xid	srV	old_snapshot
pg_opclass_is_visible	oid	bool	sS
pg_operator_is_visible	oid	bool	sS
pg_opfamily_is_visible	oid	bool	sS
pg_options_to_table	options_array:text[]	option_name:text,option_value:text	srS
pg_partition_ancestors	partitionid:regclass	relid:regclass	srV
pg_partition_root	regclass	regclass	s
pg_partition_tree	rootrelid:regclass	relid:regclass,parentrelid:regclass,isleaf:bool,level:int4	srV
pg_postmaster_start_time		timestamptz	sS
pg_prepared_statement		name:text,statement:text,prepare_time:timestamptz,parameter_types:regtype[],result_types:regtype[],from_sql:bool,generic_plans:int8,custom_plans:int8	srS		16-
		name:text,statement:text,prepare_time:timestamptz,parameter_types:regtype[],from_sql:bool,generic_plans:int8,custom_plans:int8	srS		-15
pg_prepared_xact		transaction:xid,gid:text,prepared:timestamptz,ownerid:oid,dbid:oid	srV
pg_prewarm	regclass,mode:text?,fork:text?,first_block:int8?,last_block:int8?	int8	V	pg_prewarm
pg_promote	wait:bool?,wait_seconds:int4?	bool	sV
pg_read_binary_file	text	bytea	sV
	text,bool	bytea	sV		16-
	text,int8,int8	bytea	sV
	text,int8,int8,bool	bytea	sV
pg_read_file	text	text	sV
	text,bool	text	sV		16-
	text,int8,int8	text	sV
	text,int8,int8,bool	text	sV
pg_read_file_old	text,int8,int8	text	sV		-16
pg_relation_filenode	regclass	oid	sS
pg_relation_filepath	regclass	text	sS
pg_relation_is_publishable	regclass	bool	sS
pg_relation_is_updatable	regclass,bool	int4	sS
pg_relation_size	regclass	int8	sV
	regclass,text	int8	sV
pg_reload_conf		bool	sV
pg_relpages	relname:regclass	int8	sV	pgstattuple
	relname:text	int8	sV	pgstattuple
pg_replication_origin_advance	text,pg_lsn	void	sV
pg_replication_origin_create	text	oid	sV
pg_replication_origin_drop	text	void	sV
pg_replication_origin_oid	text	oid	sS
pg_replication_origin_progress	text,bool	pg_lsn	sV
pg_replication_origin_session_is_setup		bool	sV
pg_replication_origin_session_progress	bool	pg_lsn	sV
pg_replication_origin_session_reset		void	sV
pg_replication_origin_session_setup	text	void	sV
pg_replication_origin_xact_reset		void	sV
pg_replication_origin_xact_setup	pg_lsn,timestamptz	void	sV
pg_replication_slot_advance	slot_name:name,upto_lsn:pg_lsn	slot_name:name,end_lsn:pg_lsn	sV
pg_restore_attribute_stats	...kwargs:any	bool	V		18-
pg_restore_relation_stats	...kwargs:any	bool	V		18-
pg_rotate_logfile		bool	sV
pg_rotate_logfile_old		bool	sV		-16
pg_safe_snapshot_blocking_pids	int4	int4[]	sV
pg_sequence_last_value	regclass	int8	sV
pg_sequence_parameters	sequence_oid:oid	start_value:int8,minimum_value:int8,maximum_value:int8,increment:int8,cycle_option:bool,cache_size:int8,data_type:oid	sS
pg_settings_get_flags	text	text[]	sS		15-
pg_show_all_file_settings		sourcefile:text,sourceline:int4,seqno:int4,name:text,setting:text,applied:bool,error:text	srV
pg_show_all_settings		name:text,setting:text,unit:text,category:text,short_desc:text,extra_desc:text,context:text,vartype:text,source:text,min_val:text,max_val:text,enumvals:text[],boot_val:text,reset_val:text,sourcefile:text,sourceline:int4,pending_restart:bool	srS
pg_show_replication_origin_status		local_id:oid,external_id:text,remote_lsn:pg_lsn,local_lsn:pg_lsn	rV
pg_size_bytes	text	int8	s
pg_size_pretty	int8	text	s
	numeric	text	s
pg_sleep	float8	void	sV
pg_sleep_for	interval	void	sV
pg_sleep_until	timestamptz	void	sV
pg_snapshot_in	cstring	pg_snapshot	s
pg_snapshot_out	pg_snapshot	cstring	s
pg_snapshot_send	pg_snapshot	bytea	s
pg_snapshot_xip	pg_snapshot	xid8	sr
pg_snapshot_xmax	pg_snapshot	xid8	s
pg_snapshot_xmin	pg_snapshot	xid8	s
pg_split_walfile_name	file_name:text	segment_number:numeric,timeline_id:int8	sS		16-
pg_start_backup	label:text,fast:bool?,exclusive:bool?	pg_lsn	sV		-14
pg_stat_clear_snapshot		void	V
pg_stat_file	filename:text	size:int8,access:timestamptz,modification:timestamptz,change:timestamptz,creation:timestamptz,isdir:bool	sV
	filename:text,missing_ok:bool	size:int8,access:timestamptz,modification:timestamptz,change:timestamptz,creation:timestamptz,isdir:bool	sV
pg_stat_force_next_flush		void	V		15-
pg_stat_get_activity	pid:int4	datid:oid,pid:int4,usesysid:oid,application_name:text,state:text,query:text,wait_event_type:text,wait_event:text,xact_start:timestamptz,query_start:timestamptz,backend_start:timestamptz,state_change:timestamptz,client_addr:inet,client_hostname:text,client_port:int4,backend_xid:xid,backend_xmin:xid,backend_type:text,ssl:bool,sslversion:text,sslcipher:text,sslbits:int4,ssl_client_dn:text,ssl_client_serial:numeric,ssl_issuer_dn:text,gss_auth:bool,gss_princ:text,gss_enc:bool,gss_delegation:bool,leader_pid:int4,query_id:int8	rS		16-
	pid:int4	datid:oid,pid:int4,usesysid:oid,application_name:text,state:text,query:text,wait_event_type:text,wait_event:text,xact_start:timestamptz,query_start:timestamptz,backend_start:timestamptz,state_change:timestamptz,client_addr:inet,client_hostname:text,client_port:int4,backend_xid:xid,backend_xmin:xid,backend_type:text,ssl:bool,sslversion:text,sslcipher:text,sslbits:int4,ssl_client_dn:text,ssl_client_serial:numeric,ssl_issuer_dn:text,gss_auth:bool,gss_princ:text,gss_enc:bool,leader_pid:int4,query_id:int8	rS		-15
pg_stat_get_analyze_count	oid	int8	sS
pg_stat_get_archiver		archived_count:int8,last_archived_wal:text,last_archived_time:timestamptz,failed_count:int8,last_failed_wal:text,last_failed_time:timestamptz,stats_reset:timestamptz	S
pg_stat_get_autoanalyze_count	oid	int8	sS
pg_stat_get_autovacuum_count	oid	int8	sS
pg_stat_get_backend_activity	int4	text	sS
pg_stat_get_backend_activity_start	int4	timestamptz	sS
pg_stat_get_backend_client_addr	int4	inet	sS
pg_stat_get_backend_client_port	int4	int4	sS
pg_stat_get_backend_dbid	int4	oid	sS
pg_stat_get_backend_idset		int4	srS
pg_stat_get_backend_io	backend_pid:int4	backend_type:text,object:text,context:text,reads:int8,read_bytes:numeric,read_time:float8,writes:int8,write_bytes:numeric,write_time:float8,writebacks:int8,writeback_time:float8,extends:int8,extend_bytes:numeric,extend_time:float8,hits:int8,evictions:int8,reuses:int8,fsyncs:int8,fsync_time:float8,stats_reset:timestamptz	srV		18-
pg_stat_get_backend_pid	int4	int4	sS
pg_stat_get_backend_start	int4	timestamptz	sS
pg_stat_get_backend_subxact	bid:int4	subxact_count:int4,subxact_overflowed:bool	sS		16-
pg_stat_get_backend_userid	int4	oid	sS
pg_stat_get_backend_wait_event	int4	text	sS
pg_stat_get_backend_wait_event_type	int4	text	sS
pg_stat_get_backend_wal	backend_pid:int4	wal_records:int8,wal_fpi:int8,wal_bytes:numeric,wal_buffers_full:int8,stats_reset:timestamptz	sV		18-
pg_stat_get_backend_xact_start	int4	timestamptz	sS
pg_stat_get_bgwriter_buf_written_checkpoints		int8	sS		-16
pg_stat_get_bgwriter_buf_written_clean		int8	sS
pg_stat_get_bgwriter_maxwritten_clean		int8	sS
pg_stat_get_bgwriter_requested_checkpoints		int8	sS		-16
pg_stat_get_bgwriter_stat_reset_time		timestamptz	sS
pg_stat_get_bgwriter_timed_checkpoints		int8	sS		-16
pg_stat_get_blocks_fetched	oid	int8	sS
pg_stat_get_blocks_hit	oid	int8	sS
pg_stat_get_buf_alloc		int8	sS
pg_stat_get_buf_fsync_backend		int8	sS		-16
pg_stat_get_buf_written_backend		int8	sS		-16
pg_stat_get_checkpoint_sync_time		float8	sS		-16
pg_stat_get_checkpoint_write_time		float8	sS		-16
pg_stat_get_checkpointer_buffers_written		int8	sS		17-
pg_stat_get_checkpointer_num_performed		int8	sS		18-
pg_stat_get_checkpointer_num_requested		int8	sS		17-
pg_stat_get_checkpointer_num_timed		int8	sS		17-
pg_stat_get_checkpointer_restartpoints_performed		int8	sS		17-
pg_stat_get_checkpointer_restartpoints_requested		int8	sS		17-
pg_stat_get_checkpointer_restartpoints_timed		int8	sS		17-
pg_stat_get_checkpointer_slru_written		int8	sS		18-
pg_stat_get_checkpointer_stat_reset_time		timestamptz	sS		17-
pg_stat_get_checkpointer_sync_time		float8	sS		17-
pg_stat_get_checkpointer_write_time		float8	sS		17-
pg_stat_get_db_active_time	oid	float8	sS
pg_stat_get_db_blk_read_time	oid	float8	sS
pg_stat_get_db_blk_write_time	oid	float8	sS
pg_stat_get_db_blocks_fetched	oid	int8	sS
pg_stat_get_db_blocks_hit	oid	int8	sS
pg_stat_get_db_checksum_failures	oid	int8	sS
pg_stat_get_db_checksum_last_failure	oid	timestamptz	sS
pg_stat_get_db_conflict_all	oid	int8	sS
pg_stat_get_db_conflict_bufferpin	oid	int8	sS
pg_stat_get_db_conflict_lock	oid	int8	sS
pg_stat_get_db_conflict_logicalslot	oid	int8	sS		16-
pg_stat_get_db_conflict_snapshot	oid	int8	sS
pg_stat_get_db_conflict_startup_deadlock	oid	int8	sS
pg_stat_get_db_conflict_tablespace	oid	int8	sS
pg_stat_get_db_deadlocks	oid	int8	sS
pg_stat_get_db_idle_in_transaction_time	oid	float8	sS
pg_stat_get_db_numbackends	oid	int4	sS
pg_stat_get_db_parallel_workers_launched	oid	int8	sS		18-
pg_stat_get_db_parallel_workers_to_launch	oid	int8	sS		18-
pg_stat_get_db_session_time	oid	float8	sS
pg_stat_get_db_sessions	oid	int8	sS
pg_stat_get_db_sessions_abandoned	oid	int8	sS
pg_stat_get_db_sessions_fatal	oid	int8	sS
pg_stat_get_db_sessions_killed	oid	int8	sS
pg_stat_get_db_stat_reset_time	oid	timestamptz	sS
pg_stat_get_db_temp_bytes	oid	int8	sS
pg_stat_get_db_temp_files	oid	int8	sS
pg_stat_get_db_tuples_deleted	oid	int8	sS
pg_stat_get_db_tuples_fetched	oid	int8	sS
pg_stat_get_db_tuples_inserted	oid	int8	sS
pg_stat_get_db_tuples_returned	oid	int8	sS
pg_stat_get_db_tuples_updated	oid	int8	sS
pg_stat_get_db_xact_commit	oid	int8	sS
pg_stat_get_db_xact_rollback	oid	int8	sS
pg_stat_get_dead_tuples	oid	int8	sS
pg_stat_get_function_calls	oid	int8	sS
pg_stat_get_function_self_time	oid	float8	sS
pg_stat_get_function_total_time	oid	float8	sS
pg_stat_get_ins_since_vacuum	oid	int8	sS
pg_stat_get_io		backend_type:text,object:text,context:text,reads:int8,read_bytes:numeric,read_time:float8,writes:int8,write_bytes:numeric,write_time:float8,writebacks:int8,writeback_time:float8,extends:int8,extend_bytes:numeric,extend_time:float8,hits:int8,evictions:int8,reuses:int8,fsyncs:int8,fsync_time:float8,stats_reset:timestamptz	srV		18-
		backend_type:text,object:text,context:text,reads:int8,read_time:float8,writes:int8,write_time:float8,writebacks:int8,writeback_time:float8,extends:int8,extend_time:float8,op_bytes:int8,hits:int8,evictions:int8,reuses:int8,fsyncs:int8,fsync_time:float8,stats_reset:timestamptz	srV		16-17
pg_stat_get_last_analyze_time	oid	timestamptz	sS
pg_stat_get_last_autoanalyze_time	oid	timestamptz	sS
pg_stat_get_last_autovacuum_time	oid	timestamptz	sS
pg_stat_get_last_vacuum_time	oid	timestamptz	sS
pg_stat_get_lastscan	oid	timestamptz	sS		16-
pg_stat_get_live_tuples	oid	int8	sS
pg_stat_get_mod_since_analyze	oid	int8	sS
pg_stat_get_numscans	oid	int8	sS
pg_stat_get_progress_info	cmdtype:text	pid:int4,datid:oid,relid:oid,param1:int8,param2:int8,param3:int8,param4:int8,param5:int8,param6:int8,param7:int8,param8:int8,param9:int8,param10:int8,param11:int8,param12:int8,param13:int8,param14:int8,param15:int8,param16:int8,param17:int8,param18:int8,param19:int8,param20:int8	srS
pg_stat_get_recovery_prefetch		stats_reset:timestamptz,prefetch:int8,hit:int8,skip_init:int8,skip_new:int8,skip_fpw:int8,skip_rep:int8,wal_distance:int4,block_distance:int4,io_depth:int4	srV		15-
pg_stat_get_replication_slot	slot_name:text	slot_name:text,spill_txns:int8,spill_count:int8,spill_bytes:int8,stream_txns:int8,stream_count:int8,stream_bytes:int8,total_txns:int8,total_bytes:int8,stats_reset:timestamptz	sS		15-
	slot_name:text	slot_name:text,spill_txns:int8,spill_count:int8,spill_bytes:int8,stream_txns:int8,stream_count:int8,stream_bytes:int8,total_txns:int8,total_bytes:int8,stats_reset:timestamptz	rS		-14
pg_stat_get_slru		name:text,blks_zeroed:int8,blks_hit:int8,blks_read:int8,blks_written:int8,blks_exists:int8,flushes:int8,truncates:int8,stats_reset:timestamptz	rS
pg_stat_get_snapshot_timestamp		timestamptz	sS
pg_stat_get_subscription	subid:oid	subid:oid,relid:oid,pid:int4,leader_pid:int4,received_lsn:pg_lsn,last_msg_send_time:timestamptz,last_msg_receipt_time:timestamptz,latest_end_lsn:pg_lsn,latest_end_time:timestamptz,worker_type:text	rS		17-
	subid:oid	subid:oid,relid:oid,pid:int4,leader_pid:int4,received_lsn:pg_lsn,last_msg_send_time:timestamptz,last_msg_receipt_time:timestamptz,latest_end_lsn:pg_lsn,latest_end_time:timestamptz	rS		16-16
	subid:oid	subid:oid,relid:oid,pid:int4,received_lsn:pg_lsn,last_msg_send_time:timestamptz,last_msg_receipt_time:timestamptz,latest_end_lsn:pg_lsn,latest_end_time:timestamptz	rS		-15
pg_stat_get_subscription_stats	subid:oid	subid:oid,apply_error_count:int8,sync_error_count:int8,confl_insert_exists:int8,confl_update_origin_differs:int8,confl_update_exists:int8,confl_update_missing:int8,confl_delete_origin_differs:int8,confl_delete_missing:int8,confl_multiple_unique_conflicts:int8,stats_reset:timestamptz	sS		18-
	subid:oid	subid:oid,apply_error_count:int8,sync_error_count:int8,stats_reset:timestamptz	sS		15-17
pg_stat_get_total_analyze_time	oid	float8	sS		18-
pg_stat_get_total_autoanalyze_time	oid	float8	sS		18-
pg_stat_get_total_autovacuum_time	oid	float8	sS		18-
pg_stat_get_total_vacuum_time	oid	float8	sS		18-
pg_stat_get_tuples_deleted	oid	int8	sS
pg_stat_get_tuples_fetched	oid	int8	sS
pg_stat_get_tuples_hot_updated	oid	int8	sS
pg_stat_get_tuples_inserted	oid	int8	sS
pg_stat_get_tuples_newpage_updated	oid	int8	sS		16-
pg_stat_get_tuples_returned	oid	int8	sS
pg_stat_get_tuples_updated	oid	int8	sS
pg_stat_get_vacuum_count	oid	int8	sS
pg_stat_get_wal		wal_records:int8,wal_fpi:int8,wal_bytes:numeric,wal_buffers_full:int8,stats_reset:timestamptz	S		18-
		wal_records:int8,wal_fpi:int8,wal_bytes:numeric,wal_buffers_full:int8,wal_write:int8,wal_sync:int8,wal_write_time:float8,wal_sync_time:float8,stats_reset:timestamptz	S		-17
pg_stat_get_wal_receiver		pid:int4,status:text,receive_start_lsn:pg_lsn,receive_start_tli:int4,written_lsn:pg_lsn,flushed_lsn:pg_lsn,received_tli:int4,last_msg_send_time:timestamptz,last_msg_receipt_time:timestamptz,latest_end_lsn:pg_lsn,latest_end_time:timestamptz,slot_name:text,sender_host:text,sender_port:int4,conninfo:text	S
pg_stat_get_wal_senders		pid:int4,state:text,sent_lsn:pg_lsn,write_lsn:pg_lsn,flush_lsn:pg_lsn,replay_lsn:pg_lsn,write_lag:interval,flush_lag:interval,replay_lag:interval,sync_priority:int4,sync_state:text,reply_time:timestamptz	rS
pg_stat_get_xact_blocks_fetched	oid	int8	sV
pg_stat_get_xact_blocks_hit	oid	int8	sV
pg_stat_get_xact_function_calls	oid	int8	sV
pg_stat_get_xact_function_self_time	oid	float8	sV
pg_stat_get_xact_function_total_time	oid	float8	sV
pg_stat_get_xact_numscans	oid	int8	sV
pg_stat_get_xact_tuples_deleted	oid	int8	sV
pg_stat_get_xact_tuples_fetched	oid	int8	sV
pg_stat_get_xact_tuples_hot_updated	oid	int8	sV
pg_stat_get_xact_tuples_inserted	oid	int8	sV
pg_stat_get_xact_tuples_newpage_updated	oid	int8	sV		16-
pg_stat_get_xact_tuples_returned	oid	int8	sV
pg_stat_get_xact_tuples_updated	oid	int8	sV
pg_stat_have_stats	text,oid,int8	bool	sV		18-
	text,oid,oid	bool	sV		15-17
pg_stat_reset		void	V
pg_stat_reset_backend_stats	int4	void	sV		18-
pg_stat_reset_replication_slot	text	void	V
pg_stat_reset_shared	target:text?	void	V		17-
	text	void	sV		-16
pg_stat_reset_single_function_counters	oid	void	sV
pg_stat_reset_single_table_counters	oid	void	sV
pg_stat_reset_slru	target:text?	void	V		17-
	text	void	V		-16
pg_stat_reset_subscription_stats	oid	void	V		15-
pg_stat_statements	showtext:bool	userid:oid,dbid:oid,toplevel:bool,queryid:int8,query:text,plans:int8,total_plan_time:float8,min_plan_time:float8,max_plan_time:float8,mean_plan_time:float8,stddev_plan_time:float8,calls:int8,total_exec_time:float8,min_exec_time:float8,max_exec_time:float8,mean_exec_time:float8,stddev_exec_time:float8,rows:int8,shared_blks_hit:int8,shared_blks_read:int8,shared_blks_dirtied:int8,shared_blks_written:int8,local_blks_hit:int8,local_blks_read:int8,local_blks_dirtied:int8,local_blks_written:int8,temp_blks_read:int8,temp_blks_written:int8,shared_blk_read_time:float8,shared_blk_write_time:float8,local_blk_read_time:float8,local_blk_write_time:float8,temp_blk_read_time:float8,temp_blk_write_time:float8,wal_records:int8,wal_fpi:int8,wal_bytes:numeric,wal_buffers_full:int8,jit_functions:int8,jit_generation_time:float8,jit_inlining_count:int8,jit_inlining_time:float8,jit_optimization_count:int8,jit_optimization_time:float8,jit_emission_count:int8,jit_emission_time:float8,jit_deform_count:int8,jit_deform_time:float8,parallel_workers_to_launch:int8,parallel_workers_launched:int8,stats_since:timestamptz,minmax_stats_since:timestamptz	srV	pg_stat_statements	18-
	showtext:bool	userid:oid,dbid:oid,toplevel:bool,queryid:int8,query:text,plans:int8,total_plan_time:float8,min_plan_time:float8,max_plan_time:float8,mean_plan_time:float8,stddev_plan_time:float8,calls:int8,total_exec_time:float8,min_exec_time:float8,max_exec_time:float8,mean_exec_time:float8,stddev_exec_time:float8,rows:int8,shared_blks_hit:int8,shared_blks_read:int8,shared_blks_dirtied:int8,shared_blks_written:int8,local_blks_hit:int8,local_blks_read:int8,local_blks_dirtied:int8,local_blks_written:int8,temp_blks_read:int8,temp_blks_written:int8,shared_blk_read_time:float8,shared_blk_write_time:float8,local_blk_read_time:float8,local_blk_write_time:float8,temp_blk_read_time:float8,temp_blk_write_time:float8,wal_records:int8,wal_fpi:int8,wal_bytes:numeric,jit_functions:int8,jit_generation_time:float8,jit_inlining_count:int8,jit_inlining_time:float8,jit_optimization_count:int8,jit_optimization_time:float8,jit_emission_count:int8,jit_emission_time:float8,jit_deform_count:int8,jit_deform_time:float8,stats_since:timestamptz,minmax_stats_since:timestamptz	srV	pg_stat_statements	17-17
	showtext:bool	userid:oid,dbid:oid,toplevel:bool,queryid:int8,query:text,plans:int8,total_plan_time:float8,min_plan_time:float8,max_plan_time:float8,mean_plan_time:float8,stddev_plan_time:float8,calls:int8,total_exec_time:float8,min_exec_time:float8,max_exec_time:float8,mean_exec_time:float8,stddev_exec_time:float8,rows:int8,shared_blks_hit:int8,shared_blks_read:int8,shared_blks_dirtied:int8,shared_blks_written:int8,local_blks_hit:int8,local_blks_read:int8,local_blks_dirtied:int8,local_blks_written:int8,temp_blks_read:int8,temp_blks_written:int8,blk_read_time:float8,blk_write_time:float8,temp_blk_read_time:float8,temp_blk_write_time:float8,wal_records:int8,wal_fpi:int8,wal_bytes:numeric,jit_functions:int8,jit_generation_time:float8,jit_inlining_count:int8,jit_inlining_time:float8,jit_optimization_count:int8,jit_optimization_time:float8,jit_emission_count:int8,jit_emission_time:float8	srV	pg_stat_statements	15-16
	showtext:bool	userid:oid,dbid:oid,toplevel:bool,queryid:int8,query:text,plans:int8,total_plan_time:float8,min_plan_time:float8,max_plan_time:float8,mean_plan_time:float8,stddev_plan_time:float8,calls:int8,total_exec_time:float8,min_exec_time:float8,max_exec_time:float8,mean_exec_time:float8,stddev_exec_time:float8,rows:int8,shared_blks_hit:int8,shared_blks_read:int8,shared_blks_dirtied:int8,shared_blks_written:int8,local_blks_hit:int8,local_blks_read:int8,local_blks_dirtied:int8,local_blks_written:int8,temp_blks_read:int8,temp_blks_written:int8,blk_read_time:float8,blk_write_time:float8,wal_records:int8,wal_fpi:int8,wal_bytes:numeric	srV	pg_stat_statements	-14
pg_stat_statements_info		dealloc:int8,stats_reset:timestamptz	sV	pg_stat_statements
pg_stat_statements_reset	userid:oid?,dbid:oid?,queryid:int8?	void	sV	pg_stat_statements	-16
	userid:oid?,dbid:oid?,queryid:int8?,minmax_only:bool?	timestamptz	sV	pg_stat_statements	17-
pg_statistics_obj_is_visible	oid	bool	sS
pg_stop_backup		pg_lsn	sV		-14
	exclusive:bool,wait_for_archive:bool?	lsn:pg_lsn,labelfile:text,spcmapfile:text	srV		-14
pg_stop_making_pinned_objects		void	sV		15-
pg_switch_wal		pg_lsn	sV
pg_sync_replication_slots		void	sV		17-
pg_table_is_visible	oid	bool	sS
pg_table_size	regclass	int8	sV
pg_tablespace_databases	oid	oid	srS
pg_tablespace_location	oid	text	sS
pg_tablespace_size	name	int8	sV
	oid	int8	sV
pg_terminate_backend	pid:int4,timeout:int8?	bool	sV
pg_timezone_abbrevs		abbrev:text,utc_offset:interval,is_dst:bool	srS		-17
pg_timezone_abbrevs_abbrevs		abbrev:text,utc_offset:interval,is_dst:bool	srS		18-
pg_timezone_abbrevs_zone		abbrev:text,utc_offset:interval,is_dst:bool	srS		18-
pg_timezone_names		name:text,abbrev:text,utc_offset:interval,is_dst:bool	srS
pg_total_relation_size	regclass	int8	sV
pg_trigger_depth		int4	sS
pg_truncate_visibility_map	regclass	void	sV	pg_visibility
pg_try_advisory_lock	int4,int4	bool	sV
	int8	bool	sV
pg_try_advisory_lock_shared	int4,int4	bool	sV
	int8	bool	sV
pg_try_advisory_xact_lock	int4,int4	bool	sV
	int8	bool	sV
pg_try_advisory_xact_lock_shared	int4,int4	bool	sV
	int8	bool	sV
pg_ts_config_is_visible	oid	bool	sS
pg_ts_dict_is_visible	oid	bool	sS
pg_ts_parser_is_visible	oid	bool	sS
pg_ts_template_is_visible	oid	bool	sS
pg_type_is_visible	oid	bool	sS
pg_typeof	any	regtype	S
pg_visibility	regclass	blkno:int8,all_visible:bool,all_frozen:bool,pd_all_visible:bool	srV	pg_visibility
	regclass,blkno:int8	all_visible:bool,all_frozen:bool,pd_all_visible:bool	sV	pg_visibility
pg_visibility_map	regclass	blkno:int8,all_visible:bool,all_frozen:bool	srV	pg_visibility
	regclass,blkno:int8	all_visible:bool,all_frozen:bool	sV	pg_visibility
pg_visibility_map_summary	regclass	all_visible:int8,all_frozen:int8	sV	pg_visibility
pg_visible_in_snapshot	xid8,pg_snapshot	bool	s
pg_wal_lsn_diff	pg_lsn,pg_lsn	numeric	s
pg_wal_replay_pause		void	sV
pg_wal_replay_resume		void	sV
pg_wal_summary_contents	tli:int8,start_lsn:pg_lsn,end_lsn:pg_lsn	relfilenode:oid,reltablespace:oid,reldatabase:oid,relforknumber:int2,relblocknumber:int8,is_limit_block:bool	srV		17-
pg_walfile_name	pg_lsn	text	s
pg_walfile_name_offset	lsn:pg_lsn	file_name:text,file_offset:int4	s
pg_xact_commit_timestamp	xid	timestamptz	sV
pg_xact_commit_timestamp_origin	xid:xid	timestamp:timestamptz,roident:oid	sV
pg_xact_status	xid8	text	sV
pgp_armor_headers	text	key:text,value:text	sr	pgcrypto
pgp_key_id	bytea	text	s	pgcrypto
pgp_pub_decrypt	bytea,bytea	text	s	pgcrypto
	bytea,bytea,text	text	s	pgcrypto
	bytea,bytea,text,text	text	s	pgcrypto
pgp_pub_decrypt_bytea	bytea,bytea	bytea	s	pgcrypto
	bytea,bytea,text	bytea	s	pgcrypto
	bytea,bytea,text,text	bytea	s	pgcrypto
pgp_pub_encrypt	text,bytea	bytea	sV	pgcrypto
	text,bytea,text	bytea	sV	pgcrypto
pgp_pub_encrypt_bytea	bytea,bytea	bytea	sV	pgcrypto
	bytea,bytea,text	bytea	sV	pgcrypto
pgp_sym_decrypt	bytea,text	text	s	pgcrypto
	bytea,text,text	text	s	pgcrypto
pgp_sym_decrypt_bytea	bytea,text	bytea	s	pgcrypto
	bytea,text,text	bytea	s	pgcrypto
pgp_sym_encrypt	text,text	bytea	sV	pgcrypto
	text,text,text	bytea	sV	pgcrypto
pgp_sym_encrypt_bytea	bytea,text	bytea	sV	pgcrypto
	bytea,text,text	bytea	sV	pgcrypto
pgrowlocks	relname:text	locked_row:tid,locker:xid,multi:bool,xids:xid[],modes:text[],pids:int4[]	srV	pgrowlocks
pgstatginindex	relname:regclass	version:int4,pending_pages:int4,pending_tuples:int8	sV	pgstattuple
pgstathashindex	relname:regclass	version:int4,bucket_pages:int8,overflow_pages:int8,bitmap_pages:int8,unused_pages:int8,live_items:int8,dead_items:int8,free_percent:float8	sV	pgstattuple
pgstatindex	relname:regclass	version:int4,tree_level:int4,index_size:int8,root_block_no:int8,internal_pages:int8,leaf_pages:int8,empty_pages:int8,deleted_pages:int8,avg_leaf_density:float8,leaf_fragmentation:float8	sV	pgstattuple
	relname:text	version:int4,tree_level:int4,index_size:int8,root_block_no:int8,internal_pages:int8,leaf_pages:int8,empty_pages:int8,deleted_pages:int8,avg_leaf_density:float8,leaf_fragmentation:float8	sV	pgstattuple
pgstattuple	relname:text	table_len:int8,tuple_count:int8,tuple_len:int8,tuple_percent:float8,dead_tuple_count:int8,dead_tuple_len:int8,dead_tuple_percent:float8,free_space:int8,free_percent:float8	sV	pgstattuple
	reloid:regclass	table_len:int8,tuple_count:int8,tuple_len:int8,tuple_percent:float8,dead_tuple_count:int8,dead_tuple_len:int8,dead_tuple_percent:float8,free_space:int8,free_percent:float8	sV	pgstattuple
pgstattuple_approx	reloid:regclass	table_len:int8,scanned_percent:float8,approx_tuple_count:int8,approx_tuple_len:int8,approx_tuple_percent:float8,dead_tuple_count:int8,dead_tuple_len:int8,dead_tuple_percent:float8,approx_free_space:int8,approx_free_percent:float8	sV	pgstattuple
phraseto_tsquery	regconfig,text	tsquery	s
	text	tsquery	sS
pi		float8	s
plainto_tsquery	regconfig,text	tsquery	s
	text	tsquery	sS
plpgsql_validator	oid	void	sV
point	box	point	s
	circle	point	s
	float8,float8	point	s
	lseg	point	s
	path	point	s		-14
	polygon	point	s
point_above	point,point	bool	s
point_add	point,point	point	s
point_below	point,point	bool	s
point_distance	point,point	float8	s
point_div	point,point	point	s
point_eq	point,point	bool	s
point_horiz	point,point	bool	s
point_in	cstring	point	s
point_left	point,point	bool	s
point_mul	point,point	point	s
point_ne	point,point	bool	s
point_out	point	cstring	s
point_right	point,point	bool	s
point_send	point	bytea	s
point_sub	point,point	point	s
point_vert	point,point	bool	s
poly_above	polygon,polygon	bool	s
poly_below	polygon,polygon	bool	s
poly_center	polygon	point	s
poly_contain	polygon,polygon	bool	s
poly_contain_pt	polygon,point	bool	s
poly_contained	polygon,polygon	bool	s
poly_distance	polygon,polygon	float8	s
poly_in	cstring	polygon	s
poly_left	polygon,polygon	bool	s
poly_npoints	polygon	int4	s
poly_out	polygon	cstring	s
poly_overabove	polygon,polygon	bool	s
poly_overbelow	polygon,polygon	bool	s
poly_overlap	polygon,polygon	bool	s
poly_overleft	polygon,polygon	bool	s
poly_overright	polygon,polygon	bool	s
poly_right	polygon,polygon	bool	s
poly_same	polygon,polygon	bool	s
poly_send	polygon	bytea	s
polygon	box	polygon	s
	circle	polygon	s
	int4,circle	polygon	s
	path	polygon	s
popen	path	path	s
populate_record	anyelement,hstore	anyelement		hstore
position	bit,bit	int4	s
	bytea,bytea	int4	s
	text,text	int4	s
postgres_fdw_disconnect	text	bool	sV	postgres_fdw
postgres_fdw_disconnect_all		bool	sV	postgres_fdw
postgres_fdw_get_connections		server_name:text,valid:bool	srV	postgres_fdw	-17
	check_conn:bool?	server_name:text,user_name:text,valid:bool,used_in_xact:bool,closed:bool,remote_backend_pid:int4	srV	postgres_fdw	18-
postgres_fdw_validator	text[],oid	void	sV	postgres_fdw
postgresql_fdw_validator	text[],oid	bool	s
pow	float8,float8	float8	s
	numeric,numeric	numeric	s
power	float8,float8	float8	s
	numeric,numeric	numeric	s
pt_contained_circle	point,circle	bool	s
pt_contained_poly	point,polygon	bool	s
query_to_xml	query:text,nulls:bool,tableforest:bool,targetns:text	xml	sV
query_to_xml_and_xmlschema	query:text,nulls:bool,tableforest:bool,targetns:text	xml	sV
query_to_xmlschema	query:text,nulls:bool,tableforest:bool,targetns:text	xml	sV
querytree	query_int	text	s	intarray
	tsquery	text	s
quote_ident	text	text	s
quote_literal	anyelement	text	sS
	text	text	s
quote_nullable	anyelement	text	S
	text	text
radians	float8	float8	s
radius	circle	float8	s
random		float8	sV
	min:int4,max:int4	int4	sV		17-
	min:int8,max:int8	int8	sV		17-
	min:numeric,max:numeric	numeric	sV		17-
random_normal	mean:float8?,stddev:float8?	float8	sV		16-
range_adjacent	anyrange,anyrange	bool	s
range_adjacent_multirange	anyrange,anymultirange	bool	s
range_after	anyrange,anyrange	bool	s
range_after_multirange	anyrange,anymultirange	bool	s
range_agg	anymultirange	anymultirange	a		15-
	anyrange	anymultirange	a
range_before	anyrange,anyrange	bool	s
range_before_multirange	anyrange,anymultirange	bool	s
range_cmp	anyrange,anyrange	int4	s
range_contained_by	anyrange,anyrange	bool	s
range_contained_by_multirange	anyrange,anymultirange	bool	s
range_contains	anyrange,anyrange	bool	s
range_contains_elem	anyrange,anyelement	bool	s
range_contains_multirange	anyrange,anymultirange	bool	s
range_eq	anyrange,anyrange	bool	s
range_ge	anyrange,anyrange	bool	s
range_gt	anyrange,anyrange	bool	s
range_in	cstring,oid,int4	anyrange	sS
range_intersect	anyrange,anyrange	anyrange	s
range_intersect_agg	anymultirange	anymultirange	a
	anyrange	anyrange	a
range_intersect_agg_transfn	anyrange,anyrange	anyrange	s
range_le	anyrange,anyrange	bool	s
range_lt	anyrange,anyrange	bool	s
range_merge	anymultirange	anyrange	s
	anyrange,anyrange	anyrange	s
range_minus	anyrange,anyrange	anyrange	s
range_ne	anyrange,anyrange	bool	s
range_out	anyrange	cstring	sS
range_overlaps	anyrange,anyrange	bool	s
range_overlaps_multirange	anyrange,anymultirange	bool	s
range_overleft	anyrange,anyrange	bool	s
range_overleft_multirange	anyrange,anymultirange	bool	s
range_overright	anyrange,anyrange	bool	s
range_overright_multirange	anyrange,anymultirange	bool	s
range_send	anyrange	bytea	sS
range_union	anyrange,anyrange	anyrange	s
rank		int8	w
	...any	int8	h
rboolop	query_int,int4[]	bool	s	intarray
record_eq	record,record	bool	s
record_ge	record,record	bool	s
record_gt	record,record	bool	s
record_image_eq	record,record	bool	s
record_image_ge	record,record	bool	s
record_image_gt	record,record	bool	s
record_image_le	record,record	bool	s
record_image_lt	record,record	bool	s
record_image_ne	record,record	bool	s
record_in	cstring,oid,int4	record	sS
record_larger	record,record	record	s		18-
record_le	record,record	bool	s
record_lt	record,record	bool	s
record_ne	record,record	bool	s
record_out	record	cstring	sS
record_send	record	bytea	sS
record_smaller	record,record	record	s		18-
regclass	text	regclass	sS
regclassin	cstring	regclass	sS
regclassout	regclass	cstring	sS
regclasssend	regclass	bytea	s
regcollationin	cstring	regcollation	sS
regcollationout	regcollation	cstring	sS
regcollationsend	regcollation	bytea	s
regconfigin	cstring	regconfig	sS
regconfigout	regconfig	cstring	sS
regconfigsend	regconfig	bytea	s
regdictionaryin	cstring	regdictionary	sS
regdictionaryout	regdictionary	cstring	sS
regdictionarysend	regdictionary	bytea	s
regexp_count	string:text,pattern:text	int4	s		18-
	string:text,pattern:text,start:int4	int4	s		18-
	string:text,pattern:text,start:int4,flags:text	int4	s		18-
	text,text	int4	s		15-17
	text,text,int4	int4	s		15-17
	text,text,int4,text	int4	s		15-17
regexp_instr	string:text,pattern:text	int4	s		18-
	string:text,pattern:text,start:int4	int4	s		18-
	string:text,pattern:text,start:int4,N:int4	int4	s		18-
	string:text,pattern:text,start:int4,N:int4,endoption:int4	int4	s		18-
	string:text,pattern:text,start:int4,N:int4,endoption:int4,flags:text	int4	s		18-
	string:text,pattern:text,start:int4,N:int4,endoption:int4,flags:text,subexpr:int4	int4	s		18-
	text,text	int4	s		15-17
	text,text,int4	int4	s		15-17
	text,text,int4,int4	int4	s		15-17
	text,text,int4,int4,int4	int4	s		15-17
	text,text,int4,int4,int4,text	int4	s		15-17
	text,text,int4,int4,int4,text,int4	int4	s		15-17
regexp_like	string:text,pattern:text	bool	s		18-
	string:text,pattern:text,flags:text	bool	s		18-
	text,text	bool	s		15-17
	text,text,text	bool	s		15-17
regexp_match	citext,citext	text[]	s	citext	-17
	citext,citext,text	text[]	s	citext	-17
	string:citext,pattern:citext	text[]	s	citext	18-
	string:citext,pattern:citext,flags:text	text[]	s	citext	18-
	string:text,pattern:text	text[]	s		18-
	string:text,pattern:text,flags:text	text[]	s		18-
	text,text	text[]	s		-17
	text,text,text	text[]	s		-17
regexp_matches	citext,citext	text[]	sr	citext	-17
	citext,citext,text	text[]	sr	citext	-17
	string:citext,pattern:citext	text[]	sr	citext	18-
	string:citext,pattern:citext,flags:text	text[]	sr	citext	18-
	string:text,pattern:text	text[]	sr		18-
	string:text,pattern:text,flags:text	text[]	sr		18-
	text,text	text[]	sr		-17
	text,text,text	text[]	sr		-17
regexp_replace	citext,citext,text	text	s	citext	-17
	citext,citext,text,text	text	s	citext	-17
	string:citext,pattern:citext,replacement:text	text	s	citext	18-
	string:citext,pattern:citext,replacement:text,flags:text	text	s	citext	18-
	string:text,pattern:text,replacement:text	text	s		18-
	string:text,pattern:text,replacement:text,flags:text	text	s		18-
	string:text,pattern:text,replacement:text,start:int4	text	s		18-
	string:text,pattern:text,replacement:text,start:int4,N:int4	text	s		18-
	string:text,pattern:text,replacement:text,start:int4,N:int4,flags:text	text	s		18-
	text,text,text	text	s		-17
	text,text,text,int4	text	s		15-17
	text,text,text,int4,int4	text	s		15-17
	text,text,text,int4,int4,text	text	s		15-17
	text,text,text,text	text	s		-17
regexp_split_to_array	citext,citext	text[]	s	citext	-17
	citext,citext,text	text[]	s	citext	-17
	string:citext,pattern:citext	text[]	s	citext	18-
	string:citext,pattern:citext,flags:text	text[]	s	citext	18-
	string:text,pattern:text	text[]	s		18-
	string:text,pattern:text,flags:text	text[]	s		18-
	text,text	text[]	s		-17
	text,text,text	text[]	s		-17
regexp_split_to_table	citext,citext	text	sr	citext	-17
	citext,citext,text	text	sr	citext	-17
	string:citext,pattern:citext	text	sr	citext	18-
	string:citext,pattern:citext,flags:text	text	sr	citext	18-
	string:text,pattern:text	text	sr		18-
	string:text,pattern:text,flags:text	text	sr		18-
	text,text	text	sr		-17
	text,text,text	text	sr		-17
regexp_substr	string:text,pattern:text	text	s		18-
	string:text,pattern:text,start:int4	text	s		18-
	string:text,pattern:text,start:int4,N:int4	text	s		18-
	string:text,pattern:text,start:int4,N:int4,flags:text	text	s		18-
	string:text,pattern:text,start:int4,N:int4,flags:text,subexpr:int4	text	s		18-
	text,text	text	s		15-17
	text,text,int4	text	s		15-17
	text,text,int4,int4	text	s		15-17
	text,text,int4,int4,text	text	s		15-17
	text,text,int4,int4,text,int4	text	s		15-17
regnamespacein	cstring	regnamespace	sS
regnamespaceout	regnamespace	cstring	sS
regnamespacesend	regnamespace	bytea	s
regoperatorin	cstring	regoperator	sS
regoperatorout	regoperator	cstring	sS
regoperatorsend	regoperator	bytea	s
regoperin	cstring	regoper	sS
regoperout	regoper	cstring	sS
regopersend	regoper	bytea	s
regprocedurein	cstring	regprocedure	sS
regprocedureout	regprocedure	cstring	sS
regproceduresend	regprocedure	bytea	s
regprocin	cstring	regproc	sS
regprocout	regproc	cstring	sS
regprocsend	regproc	bytea	s
regr_avgx	float8,float8	float8	a
regr_avgy	float8,float8	float8	a
regr_count	float8,float8	int8	a
regr_intercept	float8,float8	float8	a
regr_r2	float8,float8	float8	a
regr_slope	float8,float8	float8	a
regr_sxx	float8,float8	float8	a
regr_sxy	float8,float8	float8	a
regr_syy	float8,float8	float8	a
regrolein	cstring	regrole	sS
regroleout	regrole	cstring	sS
regrolesend	regrole	bytea	s
regtypein	cstring	regtype	sS
regtypeout	regtype	cstring	sS
regtypesend	regtype	bytea	s
repeat	text,int4	text	s
replace	citext,citext,citext	text	s	citext
	text,text,text	text	s
reverse	bytea	bytea	s		18-
	text	text	s
right	text,int4	text	s
round	float8	float8	s
	numeric	numeric	s
	numeric,int4	numeric	s
row_number		int8	w
row_security_active	oid	bool	sS
	text	bool	sS
row_to_json	record	json	sS
	record,bool	json	sS
rpad	text,int4	text	s
	text,int4,text	text	s
rtrim	bytea,bytea	bytea	s
	text	text	s
	text,text	text	s
satisfies_hash_partition	oid,int4,int4,...any	bool
scale	numeric	int4	s
schema_to_xml	schema:name,nulls:bool,tableforest:bool,targetns:text	xml	sS
schema_to_xml_and_xmlschema	schema:name,nulls:bool,tableforest:bool,targetns:text	xml	sS
schema_to_xmlschema	schema:name,nulls:bool,tableforest:bool,targetns:text	xml	sS
sec_to_gc	float8	float8	s	earthdistance
seg_center	seg	float4	s	seg
seg_cmp	seg,seg	int4	s	seg
seg_contained	seg,seg	bool	s	seg
seg_contains	seg,seg	bool	s	seg
seg_different	seg,seg	bool	s	seg
seg_ge	seg,seg	bool	s	seg
seg_gt	seg,seg	bool	s	seg
seg_in	cstring	seg	s	seg
seg_inter	seg,seg	seg	s	seg
seg_le	seg,seg	bool	s	seg
seg_left	seg,seg	bool	s	seg
seg_lower	seg	float4	s	seg
seg_lt	seg,seg	bool	s	seg
seg_out	seg	cstring	s	seg
seg_over_left	seg,seg	bool	s	seg
seg_over_right	seg,seg	bool	s	seg
seg_overlap	seg,seg	bool	s	seg
seg_right	seg,seg	bool	s	seg
seg_same	seg,seg	bool	s	seg
seg_size	seg	float4	s	seg
seg_union	seg,seg	seg	s	seg
seg_upper	seg	float4	s	seg
session_user		name	sS
set_bit	bit,int4,int4	bit	s
	bytea,int8,int4	bytea	s
set_byte	bytea,int4,int4	bytea	s
set_config	text,text,bool	text	V
set_limit	float4	float4	sV	pg_trgm
set_masklen	cidr,int4	cidr	s
	inet,int4	inet	s
setseed	float8	void	sV
setval	regclass,int8	int8	sV
	regclass,int8,bool	int8	sV
setweight	tsvector,"char"	tsvector	s
	tsvector,"char",text[]	tsvector	s
sha224	bytea	bytea	s
sha256	bytea	bytea	s
sha384	bytea	bytea	s
sha512	bytea	bytea	s
shell_in	cstring	void
shell_out	void	cstring	s
shobj_description	oid,name	text	sS
show_limit		float4	sS	pg_trgm
show_trgm	text	text[]	s	pg_trgm
sign	float8	float8	s
	numeric	numeric	s
similar_escape	text,text	text
similar_to_escape	text	text	s
	text,text	text	s
similarity	text,text	float4	s	pg_trgm
similarity_dist	text,text	float4	s	pg_trgm
similarity_op	text,text	bool	sS	pg_trgm
sin	float8	float8	s
sind	float8	float8	s
sinh	float8	float8	s
skeys	hstore	text	sr	hstore
slice	hstore,text[]	hstore	s	hstore
slice_array	hstore,text[]	text[]	s	hstore
slope	point,point	float8	s
sort	int4[]	int4[]	s	intarray
	int4[],text	int4[]	s	intarray
sort_asc	int4[]	int4[]	s	intarray
sort_desc	int4[]	int4[]	s	intarray
soundex	text	text	s	fuzzystrmatch
sparsevec	sparsevec,int4,bool	sparsevec	s	vector
sparsevec_cmp	sparsevec,sparsevec	int4	s	vector
sparsevec_eq	sparsevec,sparsevec	bool	s	vector
sparsevec_ge	sparsevec,sparsevec	bool	s	vector
sparsevec_gt	sparsevec,sparsevec	bool	s	vector
sparsevec_in	cstring,oid,int4	sparsevec	s	vector
sparsevec_l2_squared_distance	sparsevec,sparsevec	float8	s	vector
sparsevec_le	sparsevec,sparsevec	bool	s	vector
sparsevec_lt	sparsevec,sparsevec	bool	s	vector
sparsevec_ne	sparsevec,sparsevec	bool	s	vector
sparsevec_negative_inner_product	sparsevec,sparsevec	float8	s	vector
sparsevec_out	sparsevec	cstring	s	vector
sparsevec_send	sparsevec	bytea	s	vector
sparsevec_to_halfvec	sparsevec,int4,bool	halfvec	s	vector
sparsevec_to_vector	sparsevec,int4,bool	vector	s	vector
sparsevec_typmod_in	cstring[]	int4	s	vector
spg_poly_quad_compress	polygon	box	s
split_part	citext,citext,int4	text	s	citext
	text,text,int4	text	s
sqrt	float8	float8	s
	numeric	numeric	s
ssl_cipher		text	sV	sslinfo
ssl_client_cert_present		bool	sV	sslinfo
ssl_client_dn		text	sV	sslinfo
ssl_client_dn_field	text	text	sV	sslinfo
ssl_client_serial		numeric	sV	sslinfo
ssl_extension_info		name:text,value:text,critical:bool	srV	sslinfo
ssl_is_used		bool	sV	sslinfo
ssl_issuer_dn		text	sV	sslinfo
ssl_issuer_field	text	text	sV	sslinfo
ssl_version		text	sV	sslinfo
starts_with	text,text	bool	s
statement_timestamp		timestamptz	sS
stddev	float4	float8	a
	float8	float8	a
	int2	numeric	a
	int4	numeric	a
	int8	numeric	a
	numeric	numeric	a
stddev_pop	float4	float8	a
	float8	float8	a
	int2	numeric	a
	int4	numeric	a
	int8	numeric	a
	numeric	numeric	a
stddev_samp	float4	float8	a
	float8	float8	a
	int2	numeric	a
	int4	numeric	a
	int8	numeric	a
	numeric	numeric	a
strict_word_similarity	text,text	float4	s	pg_trgm
strict_word_similarity_commutator_op	text,text	bool	sS	pg_trgm
strict_word_similarity_dist_commutator_op	text,text	float4	s	pg_trgm
strict_word_similarity_dist_op	text,text	float4	s	pg_trgm
strict_word_similarity_op	text,text	bool	sS	pg_trgm
string_agg	bytea,bytea	bytea	a		-16
	text,text	text	a		-16
	value:bytea,delimiter:bytea	bytea	a		17-
	value:text,delimiter:text	text	a		17-
string_to_array	text,text	text[]
	text,text,text	text[]
string_to_table	text,text	text	r
	text,text,text	text	r
strip	tsvector	tsvector	s
strpos	citext,citext	int4	s	citext
	text,text	int4	s
subarray	int4[],int4	int4[]	s	intarray
	int4[],int4,int4	int4[]	s	intarray
subltree	ltree,int4,int4	ltree	s	ltree
subpath	ltree,int4	ltree	s	ltree
	ltree,int4,int4	ltree	s	ltree
substr	bytea,int4	bytea	s
	bytea,int4,int4	bytea	s
	text,int4	text	s
	text,int4,int4	text	s
substring	bit,int4	bit	s
	bit,int4,int4	bit	s
	bytea,int4	bytea	s
	bytea,int4,int4	bytea	s
	text,int4	text	s
	text,int4,int4	text	s
	text,text	text	s
	text,text,text	text	s
subvector	halfvec,int4,int4	halfvec	s	vector
	vector,int4,int4	vector	s	vector
sum	float4	float4	a
	float8	float8	a
	halfvec	halfvec	a	vector
	int2	int8	a
	int4	int8	a
	int8	numeric	a
	interval	interval	a
	money	money	a
	numeric	numeric	a
	vector	vector	a	vector
suppress_redundant_updates_trigger		trigger	sV
svals	hstore	text	sr	hstore
system_user		text	sS		16-
table_am_handler_out	table_am_handler	cstring	s
table_to_xml	tbl:regclass,nulls:bool,tableforest:bool,targetns:text	xml	sS
table_to_xml_and_xmlschema	tbl:regclass,nulls:bool,tableforest:bool,targetns:text	xml	sS
table_to_xmlschema	tbl:regclass,nulls:bool,tableforest:bool,targetns:text	xml	sS
tan	float8	float8	s
tand	float8	float8	s
tanh	float8	float8	s
tconvert	text,text	hstore		hstore
text	"char"	text	s
	bool	text	s
	bpchar	text	s
	inet	text	s
	name	text	s
	xml	text	s
text2ltree	text	ltree	s	ltree
text_ge	text,text	bool	s
text_gt	text,text	bool	s
text_larger	text,text	text	s
text_le	text,text	bool	s
text_lt	text,text	bool	s
text_pattern_ge	text,text	bool	s
text_pattern_gt	text,text	bool	s
text_pattern_le	text,text	bool	s
text_pattern_lt	text,text	bool	s
text_smaller	text,text	text	s
text_soundex	text	text	s	fuzzystrmatch
textanycat	text,anynonarray	text	sS
textcat	text,text	text	s
texteq	text,text	bool	s
texteqname	text,name	bool	s
textgename	text,name	bool	s
textgtname	text,name	bool	s
texticlike	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	text,text	bool	s
texticnlike	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	text,text	bool	s
texticregexeq	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	text,text	bool	s
texticregexne	citext,citext	bool	s	citext
	citext,text	bool	s	citext
	text,text	bool	s
textin	cstring	text	s
textlen	text	int4	s
textlename	text,name	bool	s
textlike	text,text	bool	s
textltname	text,name	bool	s
textne	text,text	bool	s
textnename	text,name	bool	s
textnlike	text,text	bool	s
textout	text	cstring	s
textregexeq	text,text	bool	s
textregexne	text,text	bool	s
textsend	text	bytea	sS
tideq	tid,tid	bool	s
tidge	tid,tid	bool	s
tidgt	tid,tid	bool	s
tidin	cstring	tid	s
tidlarger	tid,tid	tid	s
tidle	tid,tid	bool	s
tidlt	tid,tid	bool	s
tidne	tid,tid	bool	s
tidout	tid	cstring	s
tidsend	tid	bytea	s
tidsmaller	tid,tid	tid	s
time	interval	time	s
	time,int4	time	s
	timestamp	time	s
	timestamptz	time	sS
	timetz	time	s
time_cmp	time,time	int4	s
time_dist	time,time	interval	s	btree_gist
time_eq	time,time	bool	s
time_ge	time,time	bool	s
time_gt	time,time	bool	s
time_hash	time	int4	s
time_hash_extended	time,int8	int8	s
time_in	cstring,oid,int4	time	sS
time_larger	time,time	time	s
time_le	time,time	bool	s
time_lt	time,time	bool	s
time_mi_interval	time,interval	time	s
time_mi_time	time,time	interval	s
time_ne	time,time	bool	s
time_out	time	cstring	s
time_pl_interval	time,interval	time	s
time_send	time	bytea	s
time_smaller	time,time	time	s
timedate_pl	time,date	timestamp	s
timeofday		text	sV
timestamp	date	timestamp	s
	date,time	timestamp	s
	timestamp,int4	timestamp	s
	timestamptz	timestamp	sS
timestamp_cmp	timestamp,timestamp	int4	s
timestamp_cmp_date	timestamp,date	int4	s
timestamp_cmp_timestamptz	timestamp,timestamptz	int4	sS
timestamp_eq	timestamp,timestamp	bool	s
timestamp_eq_date	timestamp,date	bool	s
timestamp_eq_timestamptz	timestamp,timestamptz	bool	sS
timestamp_ge	timestamp,timestamp	bool	s
timestamp_ge_date	timestamp,date	bool	s
timestamp_ge_timestamptz	timestamp,timestamptz	bool	sS
timestamp_gt	timestamp,timestamp	bool	s
timestamp_gt_date	timestamp,date	bool	s
timestamp_gt_timestamptz	timestamp,timestamptz	bool	sS
timestamp_hash	timestamp	int4	s
timestamp_hash_extended	timestamp,int8	int8	s
timestamp_in	cstring,oid,int4	timestamp	sS
timestamp_larger	timestamp,timestamp	timestamp	s
timestamp_le	timestamp,timestamp	bool	s
timestamp_le_date	timestamp,date	bool	s
timestamp_le_timestamptz	timestamp,timestamptz	bool	sS
timestamp_lt	timestamp,timestamp	bool	s
timestamp_lt_date	timestamp,date	bool	s
timestamp_lt_timestamptz	timestamp,timestamptz	bool	sS
timestamp_mi	timestamp,timestamp	interval	s
timestamp_mi_interval	timestamp,interval	timestamp	s
timestamp_ne	timestamp,timestamp	bool	s
timestamp_ne_date	timestamp,date	bool	s
timestamp_ne_timestamptz	timestamp,timestamptz	bool	sS
timestamp_out	timestamp	cstring	sS
timestamp_pl_interval	timestamp,interval	timestamp	s
timestamp_send	timestamp	bytea	s
timestamp_smaller	timestamp,timestamp	timestamp	s
timestamptypmodin	cstring[]	int4	s
timestamptypmodout	int4	cstring	s
timestamptz	date	timestamptz	sS
	date,time	timestamptz	sS
	date,timetz	timestamptz	s
	timestamp	timestamptz	sS
	timestamptz,int4	timestamptz	s
timestamptz_cmp	timestamptz,timestamptz	int4	s
timestamptz_cmp_date	timestamptz,date	int4	sS
timestamptz_cmp_timestamp	timestamptz,timestamp	int4	sS
timestamptz_eq	timestamptz,timestamptz	bool	s
timestamptz_eq_date	timestamptz,date	bool	sS
timestamptz_eq_timestamp	timestamptz,timestamp	bool	sS
timestamptz_ge	timestamptz,timestamptz	bool	s
timestamptz_ge_date	timestamptz,date	bool	sS
timestamptz_ge_timestamp	timestamptz,timestamp	bool	sS
timestamptz_gt	timestamptz,timestamptz	bool	s
timestamptz_gt_date	timestamptz,date	bool	sS
timestamptz_gt_timestamp	timestamptz,timestamp	bool	sS
timestamptz_hash	timestamptz	int4	s		18-
timestamptz_hash_extended	timestamptz,int8	int8	s		18-
timestamptz_in	cstring,oid,int4	timestamptz	sS
timestamptz_larger	timestamptz,timestamptz	timestamptz	s
timestamptz_le	timestamptz,timestamptz	bool	s
timestamptz_le_date	timestamptz,date	bool	sS
timestamptz_le_timestamp	timestamptz,timestamp	bool	sS
timestamptz_lt	timestamptz,timestamptz	bool	s
timestamptz_lt_date	timestamptz,date	bool	sS
timestamptz_lt_timestamp	timestamptz,timestamp	bool	sS
timestamptz_mi	timestamptz,timestamptz	interval	s
timestamptz_mi_interval	timestamptz,interval	timestamptz	sS
timestamptz_ne	timestamptz,timestamptz	bool	s
timestamptz_ne_date	timestamptz,date	bool	sS
timestamptz_ne_timestamp	timestamptz,timestamp	bool	sS
timestamptz_out	timestamptz	cstring	sS
timestamptz_pl_interval	timestamptz,interval	timestamptz	sS
timestamptz_send	timestamptz	bytea	s
timestamptz_smaller	timestamptz,timestamptz	timestamptz	s
timestamptztypmodin	cstring[]	int4	s
timestamptztypmodout	int4	cstring	s
timetypmodin	cstring[]	int4	s
timetypmodout	int4	cstring	s
timetz	time	timetz	sS
	timestamptz	timetz	sS
	timetz,int4	timetz	s
timetz_cmp	timetz,timetz	int4	s
timetz_eq	timetz,timetz	bool	s
timetz_ge	timetz,timetz	bool	s
timetz_gt	timetz,timetz	bool	s
timetz_hash	timetz	int4	s
timetz_hash_extended	timetz,int8	int8	s
timetz_in	cstring,oid,int4	timetz	sS
timetz_larger	timetz,timetz	timetz	s
timetz_le	timetz,timetz	bool	s
timetz_lt	timetz,timetz	bool	s
timetz_mi_interval	timetz,interval	timetz	s
timetz_ne	timetz,timetz	bool	s
timetz_out	timetz	cstring	s
timetz_pl_interval	timetz,interval	timetz	s
timetz_send	timetz	bytea	s
timetz_smaller	timetz,timetz	timetz	s
timetzdate_pl	timetz,date	timestamptz	s
timetztypmodin	cstring[]	int4	s
timetztypmodout	int4	cstring	s
timezone	interval,timestamp	timestamptz	s
	interval,timestamptz	timestamp	s
	interval,timetz	timetz	s
	text,timestamp	timestamptz	s
	text,timestamptz	timestamp	s
	text,timetz	timetz	sS		15-
	text,timetz	timetz	sV		-14
	timestamp	timestamptz	sS		17-
	timestamptz	timestamp	sS		17-
	timetz	timetz	sS		17-
to_ascii	text	text	s
	text,int4	text	s
	text,name	text	s
to_bin	int4	text	s		17-
	int8	text	s		17-
to_char	float4,text	text	sS
	float8,text	text	sS
	int4,text	text	sS
	int8,text	text	sS
	interval,text	text	sS
	numeric,text	text	sS
	timestamp,text	text	sS
	timestamptz,text	text	sS
to_date	text,text	date	sS
to_hex	int4	text	s
	int8	text	s
to_json	anyelement	json	sS
to_jsonb	anyelement	jsonb	sS
to_number	text,text	numeric	sS
to_oct	int4	text	s		17-
	int8	text	s		17-
to_regclass	text	regclass	sS
to_regcollation	text	regcollation	sS
to_regnamespace	text	regnamespace	sS
to_regoper	text	regoper	sS
to_regoperator	text	regoperator	sS
to_regproc	text	regproc	sS
to_regprocedure	text	regprocedure	sS
to_regrole	text	regrole	sS
to_regtype	text	regtype	sS
to_regtypemod	text	int4	sS		17-
to_timestamp	float8	timestamptz	s
	text,text	timestamptz	sS
to_tsquery	regconfig,text	tsquery	s
	text	tsquery	sS
to_tsvector	json	tsvector	sS
	jsonb	tsvector	sS
	regconfig,json	tsvector	s
	regconfig,jsonb	tsvector	s
	regconfig,text	tsvector	s
	text	tsvector	sS
transaction_timestamp		timestamptz	sS
translate	citext,citext,text	text	s	citext
	text,text,text	text	s
trigger_in	cstring	trigger
trigger_out	trigger	cstring	s
triggered_change_notification		trigger	V	tcn
trim_array	anyarray,int4	anyarray	s
trim_scale	numeric	numeric	s
trunc	float8	float8	s
	macaddr	macaddr	s
	macaddr8	macaddr8	s
	numeric	numeric	s
	numeric,int4	numeric	s
ts_debug	config:regconfig,document:text	alias:text,description:text,token:text,dictionaries:regdictionary[],dictionary:regdictionary,lexemes:text[]	srS
	document:text	alias:text,description:text,token:text,dictionaries:regdictionary[],dictionary:regdictionary,lexemes:text[]	srS
ts_delete	tsvector,text	tsvector	s
	tsvector,text[]	tsvector	s
ts_dist	timestamp,timestamp	interval	s	btree_gist
ts_filter	tsvector,"char"[]	tsvector	s
ts_headline	json,tsquery	json	sS
	json,tsquery,text	json	sS
	jsonb,tsquery	jsonb	sS
	jsonb,tsquery,text	jsonb	sS
	regconfig,json,tsquery	json	s
	regconfig,json,tsquery,text	json	s
	regconfig,jsonb,tsquery	jsonb	s
	regconfig,jsonb,tsquery,text	jsonb	s
	regconfig,text,tsquery	text	s
	regconfig,text,tsquery,text	text	s
	text,tsquery	text	sS
	text,tsquery,text	text	sS
ts_lexize	regdictionary,text	text[]	s
ts_match_qv	tsquery,tsvector	bool	s
ts_match_tq	text,tsquery	bool	sS
ts_match_tt	text,text	bool	sS
ts_match_vq	tsvector,tsquery	bool	s
ts_parse	parser_name:text,txt:text	tokid:int4,token:text	srS
	parser_oid:oid,txt:text	tokid:int4,token:text	sr
ts_rank	float4[],tsvector,tsquery	float4	s
	float4[],tsvector,tsquery,int4	float4	s
	tsvector,tsquery	float4	s
	tsvector,tsquery,int4	float4	s
ts_rank_cd	float4[],tsvector,tsquery	float4	s
	float4[],tsvector,tsquery,int4	float4	s
	tsvector,tsquery	float4	s
	tsvector,tsquery,int4	float4	s
ts_rewrite	tsquery,text	tsquery	sV
	tsquery,tsquery,tsquery	tsquery	s
ts_stat	query:text	word:text,ndoc:int4,nentry:int4	srV
	query:text,weights:text	word:text,ndoc:int4,nentry:int4	srV
ts_token_type	parser_name:text	tokid:int4,alias:text,description:text	srS
	parser_oid:oid	tokid:int4,alias:text,description:text	sr
tsm_handler_out	tsm_handler	cstring	s
tsmultirange		tsmultirange	s
	...tsrange[]	tsmultirange	s
	tsrange	tsmultirange	s
tsq_mcontained	tsquery,tsquery	bool	s
tsq_mcontains	tsquery,tsquery	bool	s
tsquery_and	tsquery,tsquery	tsquery	s
tsquery_cmp	tsquery,tsquery	int4	s
tsquery_eq	tsquery,tsquery	bool	s
tsquery_ge	tsquery,tsquery	bool	s
tsquery_gt	tsquery,tsquery	bool	s
tsquery_le	tsquery,tsquery	bool	s
tsquery_lt	tsquery,tsquery	bool	s
tsquery_ne	tsquery,tsquery	bool	s
tsquery_not	tsquery	tsquery	s
tsquery_or	tsquery,tsquery	tsquery	s
tsquery_phrase	tsquery,tsquery	tsquery	s
	tsquery,tsquery,int4	tsquery	s
tsqueryin	cstring	tsquery	s
tsqueryout	tsquery	cstring	s
tsquerysend	tsquery	bytea	s
tsrange	timestamp,timestamp	tsrange
	timestamp,timestamp,text	tsrange
tsrange_subdiff	timestamp,timestamp	float8	s
tstz_dist	timestamptz,timestamptz	interval	s	btree_gist
tstzmultirange		tstzmultirange	s
	...tstzrange[]	tstzmultirange	s
	tstzrange	tstzmultirange	s
tstzrange	timestamptz,timestamptz	tstzrange
	timestamptz,timestamptz,text	tstzrange
tstzrange_subdiff	timestamptz,timestamptz	float8	s
tsvector_cmp	tsvector,tsvector	int4	s
tsvector_concat	tsvector,tsvector	tsvector	s
tsvector_eq	tsvector,tsvector	bool	s
tsvector_ge	tsvector,tsvector	bool	s
tsvector_gt	tsvector,tsvector	bool	s
tsvector_le	tsvector,tsvector	bool	s
tsvector_lt	tsvector,tsvector	bool	s
tsvector_ne	tsvector,tsvector	bool	s
tsvector_to_array	tsvector	text[]	s
tsvector_update_trigger		trigger	V
tsvector_update_trigger_column		trigger	V
tsvectorin	cstring	tsvector	s
tsvectorout	tsvector	cstring	s
tsvectorsend	tsvector	bytea	s
tuple_data_split	rel_oid:oid,t_data:bytea,t_infomask:int4,t_infomask2:int4,t_bits:text	bytea[]	V	pageinspect
	rel_oid:oid,t_data:bytea,t_infomask:int4,t_infomask2:int4,t_bits:text,do_detoast:bool	bytea[]	V	pageinspect
txid_current		int8	sS
txid_current_if_assigned		int8	sS
txid_current_snapshot		txid_snapshot	sS
txid_snapshot_in	cstring	txid_snapshot	s
txid_snapshot_out	txid_snapshot	cstring	s
txid_snapshot_send	txid_snapshot	bytea	s
txid_snapshot_xip	txid_snapshot	int8	sr
txid_snapshot_xmax	txid_snapshot	int8	s
txid_snapshot_xmin	txid_snapshot	int8	s
txid_status	int8	text	sV
txid_visible_in_snapshot	int8,txid_snapshot	bool	s
unaccent	regdictionary,text	text	sS	unaccent
	text	text	sS	unaccent
unicode_assigned	text	bool	s		17-
unicode_version		text	s		17-
uniq	int4[]	int4[]	s	intarray
unique_key_recheck		trigger	sV
unistr	text	text	s
unknownin	cstring	unknown	s
unknownout	unknown	cstring	s
unknownsend	unknown	bytea	s
unnest	anyarray	anyelement	sr
	anymultirange	anyrange	sr
	tsvector:tsvector	lexeme:text,positions:int2[],weights:text[]	sr
upc	ean13	upc	s	isn
upc_in	cstring	upc	s	isn
upper	anymultirange	anyelement	s
	anyrange	anyelement	s
	text	text	s
upper_inc	anymultirange	bool	s
	anyrange	bool	s
upper_inf	anymultirange	bool	s
	anyrange	bool	s
uuid_cmp	uuid,uuid	int4	s
uuid_eq	uuid,uuid	bool	s
uuid_extract_timestamp	uuid	timestamptz	s		17-
uuid_extract_version	uuid	int2	s		17-
uuid_ge	uuid,uuid	bool	s
uuid_generate_v1		uuid	sV	uuid-ossp
uuid_generate_v1mc		uuid	sV	uuid-ossp
uuid_generate_v3	namespace:uuid,name:text	uuid	s	uuid-ossp
uuid_generate_v4		uuid	sV	uuid-ossp
uuid_generate_v5	namespace:uuid,name:text	uuid	s	uuid-ossp
uuid_gt	uuid,uuid	bool	s
uuid_hash	uuid	int4	s
uuid_hash_extended	uuid,int8	int8	s
uuid_in	cstring	uuid	s
uuid_le	uuid,uuid	bool	s
uuid_lt	uuid,uuid	bool	s
uuid_ne	uuid,uuid	bool	s
uuid_nil		uuid	s	uuid-ossp
uuid_ns_dns		uuid	s	uuid-ossp
uuid_ns_oid		uuid	s	uuid-ossp
uuid_ns_url		uuid	s	uuid-ossp
uuid_ns_x500		uuid	s	uuid-ossp
uuid_out	uuid	cstring	s
uuid_send	uuid	bytea	s
uuidv4		uuid	sV		18-
uuidv7		uuid	sV		18-
	shift:interval	uuid	sV		18-
var_pop	float4	float8	a
	float8	float8	a
	int2	numeric	a
	int4	numeric	a
	int8	numeric	a
	numeric	numeric	a
var_samp	float4	float8	a
	float8	float8	a
	int2	numeric	a
	int4	numeric	a
	int8	numeric	a
	numeric	numeric	a
varbit	varbit,int4,bool	varbit	s
varbit_in	cstring,oid,int4	varbit	s
varbit_out	varbit	cstring	s
varbit_send	varbit	bytea	s
varbitcmp	varbit,varbit	int4	s
varbiteq	varbit,varbit	bool	s
varbitge	varbit,varbit	bool	s
varbitgt	varbit,varbit	bool	s
varbitle	varbit,varbit	bool	s
varbitlt	varbit,varbit	bool	s
varbitne	varbit,varbit	bool	s
varbittypmodin	cstring[]	int4	s
varbittypmodout	int4	cstring	s
varchar	name	varchar	s
	varchar,int4,bool	varchar	s
varcharin	cstring,oid,int4	varchar	s
varcharout	varchar	cstring	s
varcharsend	varchar	bytea	sS
varchartypmodin	cstring[]	int4	s
varchartypmodout	int4	cstring	s
variance	float4	float8	a
	float8	float8	a
	int2	numeric	a
	int4	numeric	a
	int8	numeric	a
	numeric	numeric	a
vector	vector,int4,bool	vector	s	vector
vector_accum	float8[],vector	float8[]	s	vector
vector_add	vector,vector	vector	s	vector
vector_avg	float8[]	vector	s	vector
vector_cmp	vector,vector	int4	s	vector
vector_combine	float8[],float8[]	float8[]	s	vector
vector_concat	vector,vector	vector	s	vector
vector_dims	halfvec	int4	s	vector
	vector	int4	s	vector
vector_eq	vector,vector	bool	s	vector
vector_ge	vector,vector	bool	s	vector
vector_gt	vector,vector	bool	s	vector
vector_in	cstring,oid,int4	vector	s	vector
vector_l2_squared_distance	vector,vector	float8	s	vector
vector_le	vector,vector	bool	s	vector
vector_lt	vector,vector	bool	s	vector
vector_mul	vector,vector	vector	s	vector
vector_ne	vector,vector	bool	s	vector
vector_negative_inner_product	vector,vector	float8	s	vector
vector_norm	vector	float8	s	vector
vector_out	vector	cstring	s	vector
vector_send	vector	bytea	s	vector
vector_spherical_distance	vector,vector	float8	s	vector
vector_sub	vector,vector	vector	s	vector
vector_to_float4	vector,int4,bool	float4[]	s	vector
vector_to_halfvec	vector,int4,bool	halfvec	s	vector
vector_to_sparsevec	vector,int4,bool	sparsevec	s	vector
vector_typmod_in	cstring[]	int4	s	vector
verify_heapam	relation:regclass,on_error_stop:bool?,check_toast:bool?,skip:text?,startblock:int8?,endblock:int8?	blkno:int8,offnum:int4,attnum:int4,msg:text	rV	amcheck
version		text	sS
void_in	cstring	void	s
void_out	void	cstring	s
void_send	void	bytea	s
websearch_to_tsquery	regconfig,text	tsquery	s
	text	tsquery	sS
width	box	float8	s
width_bucket	anycompatible,anycompatiblearray	int4	s
	float8,float8,float8,int4	int4	s
	numeric,numeric,numeric,int4	int4	s
word_similarity	text,text	float4	s	pg_trgm
word_similarity_commutator_op	text,text	bool	sS	pg_trgm
word_similarity_dist_commutator_op	text,text	float4	s	pg_trgm
word_similarity_dist_op	text,text	float4	s	pg_trgm
word_similarity_op	text,text	bool	sS	pg_trgm
xid	xid8	xid	s
xid8_larger	xid8,xid8	xid8	s		15-
xid8_smaller	xid8,xid8	xid8	s		15-
xid8cmp	xid8,xid8	int4	s
xid8eq	xid8,xid8	bool	s
xid8ge	xid8,xid8	bool	s
xid8gt	xid8,xid8	bool	s
xid8in	cstring	xid8	s
xid8le	xid8,xid8	bool	s
xid8lt	xid8,xid8	bool	s
xid8ne	xid8,xid8	bool	s
xid8out	xid8	cstring	s
xid8send	xid8	bytea	s
xideq	xid,xid	bool	s
xideqint4	xid,int4	bool	s
xidin	cstring	xid	s
xidneq	xid,xid	bool	s
xidneqint4	xid,int4	bool	s
xidout	xid	cstring	s
xidsend	xid	bytea	s
xml	text	xml	sS
xml_encode_special_chars	text	text	s	xml2
xml_in	cstring	xml	sS
xml_is_well_formed	text	bool	sS
xml_is_well_formed_content	text	bool	s
xml_is_well_formed_document	text	bool	s
xml_out	xml	cstring	s
xml_send	xml	bytea	sS
xml_valid	text	bool	sS	xml2
xmlagg	xml	xml	a
xmlcomment	text	xml	s
xmlconcat2	xml,xml	xml
xmlexists	text,xml	bool	s
xmltext	text	xml	s		17-
xmlvalidate	xml,text	bool	s
xpath	text,xml	xml[]	s
	text,xml,text[]	xml[]	s
xpath_bool	text,text	bool	s	xml2
xpath_exists	text,xml	bool	s
	text,xml,text[]	bool	s
xpath_list	text,text	text	s	xml2
	text,text,text	text	s	xml2
xpath_nodeset	text,text	text	s	xml2
	text,text,text	text	s	xml2
	text,text,text,text	text	s	xml2
xpath_number	text,text	float4	s	xml2
xpath_string	text,text	text	s	xml2
xpath_table	text,text,text,text,text	record	srS	xml2
xslt_process	text,text	text	s	xml2
	text,text,text	text	sV	xml2
`;

export const COLUMNS: string = `
dblink_pkey_results	position:int4?
	colname:text?
information_schema.administrable_role_authorizations	grantee:sql_identifier?
	role_name:sql_identifier?
	is_grantable:yes_or_no?
information_schema.applicable_roles	grantee:sql_identifier?
	role_name:sql_identifier?
	is_grantable:yes_or_no?
information_schema.attributes	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	attribute_name:sql_identifier?
	ordinal_position:cardinal_number?
	attribute_default:character_data?
	is_nullable:yes_or_no?
	data_type:character_data?
	character_maximum_length:cardinal_number?
	character_octet_length:cardinal_number?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	datetime_precision:cardinal_number?
	interval_type:character_data?
	interval_precision:cardinal_number?
	attribute_udt_catalog:sql_identifier?
	attribute_udt_schema:sql_identifier?
	attribute_udt_name:sql_identifier?
	scope_catalog:sql_identifier?
	scope_schema:sql_identifier?
	scope_name:sql_identifier?
	maximum_cardinality:cardinal_number?
	dtd_identifier:sql_identifier?
	is_derived_reference_attribute:yes_or_no?
information_schema.character_sets	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	character_repertoire:sql_identifier?
	form_of_use:sql_identifier?
	default_collate_catalog:sql_identifier?
	default_collate_schema:sql_identifier?
	default_collate_name:sql_identifier?
information_schema.check_constraint_routine_usage	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
information_schema.check_constraints	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
	check_clause:character_data?
information_schema.collation_character_set_applicability	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
information_schema.collations	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	pad_attribute:character_data?
information_schema.column_column_usage	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
	dependent_column:sql_identifier?
information_schema.column_domain_usage	domain_catalog:sql_identifier?
	domain_schema:sql_identifier?
	domain_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
information_schema.column_options	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
	option_name:sql_identifier?
	option_value:character_data?
information_schema.column_privileges	grantor:sql_identifier?
	grantee:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.column_udt_usage	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
information_schema.columns	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
	ordinal_position:cardinal_number?
	column_default:character_data?
	is_nullable:yes_or_no?
	data_type:character_data?
	character_maximum_length:cardinal_number?
	character_octet_length:cardinal_number?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	datetime_precision:cardinal_number?
	interval_type:character_data?
	interval_precision:cardinal_number?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	domain_catalog:sql_identifier?
	domain_schema:sql_identifier?
	domain_name:sql_identifier?
	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	scope_catalog:sql_identifier?
	scope_schema:sql_identifier?
	scope_name:sql_identifier?
	maximum_cardinality:cardinal_number?
	dtd_identifier:sql_identifier?
	is_self_referencing:yes_or_no?
	is_identity:yes_or_no?
	identity_generation:character_data?
	identity_start:character_data?
	identity_increment:character_data?
	identity_maximum:character_data?
	identity_minimum:character_data?
	identity_cycle:yes_or_no?
	is_generated:character_data?
	generation_expression:character_data?
	is_updatable:yes_or_no?
information_schema.constraint_column_usage	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
information_schema.constraint_table_usage	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
information_schema.data_type_privileges	object_catalog:sql_identifier?
	object_schema:sql_identifier?
	object_name:sql_identifier?
	object_type:character_data?
	dtd_identifier:sql_identifier?
information_schema.domain_constraints	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
	domain_catalog:sql_identifier?
	domain_schema:sql_identifier?
	domain_name:sql_identifier?
	is_deferrable:yes_or_no?
	initially_deferred:yes_or_no?
information_schema.domain_udt_usage	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	domain_catalog:sql_identifier?
	domain_schema:sql_identifier?
	domain_name:sql_identifier?
information_schema.domains	domain_catalog:sql_identifier?
	domain_schema:sql_identifier?
	domain_name:sql_identifier?
	data_type:character_data?
	character_maximum_length:cardinal_number?
	character_octet_length:cardinal_number?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	datetime_precision:cardinal_number?
	interval_type:character_data?
	interval_precision:cardinal_number?
	domain_default:character_data?
	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	scope_catalog:sql_identifier?
	scope_schema:sql_identifier?
	scope_name:sql_identifier?
	maximum_cardinality:cardinal_number?
	dtd_identifier:sql_identifier?
information_schema.element_types	object_catalog:sql_identifier?
	object_schema:sql_identifier?
	object_name:sql_identifier?
	object_type:character_data?
	collection_type_identifier:sql_identifier?
	data_type:character_data?
	character_maximum_length:cardinal_number?
	character_octet_length:cardinal_number?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	datetime_precision:cardinal_number?
	interval_type:character_data?
	interval_precision:cardinal_number?
	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	scope_catalog:sql_identifier?
	scope_schema:sql_identifier?
	scope_name:sql_identifier?
	maximum_cardinality:cardinal_number?
	dtd_identifier:sql_identifier?
	domain_default:character_data?		-16
information_schema.enabled_roles	role_name:sql_identifier?
information_schema.foreign_data_wrapper_options	foreign_data_wrapper_catalog:sql_identifier?
	foreign_data_wrapper_name:sql_identifier?
	option_name:sql_identifier?
	option_value:character_data?
information_schema.foreign_data_wrappers	foreign_data_wrapper_catalog:sql_identifier?
	foreign_data_wrapper_name:sql_identifier?
	authorization_identifier:sql_identifier?
	library_name:character_data?
	foreign_data_wrapper_language:character_data?
information_schema.foreign_server_options	foreign_server_catalog:sql_identifier?
	foreign_server_name:sql_identifier?
	option_name:sql_identifier?
	option_value:character_data?
information_schema.foreign_servers	foreign_server_catalog:sql_identifier?
	foreign_server_name:sql_identifier?
	foreign_data_wrapper_catalog:sql_identifier?
	foreign_data_wrapper_name:sql_identifier?
	foreign_server_type:character_data?
	foreign_server_version:character_data?
	authorization_identifier:sql_identifier?
information_schema.foreign_table_options	foreign_table_catalog:sql_identifier?
	foreign_table_schema:sql_identifier?
	foreign_table_name:sql_identifier?
	option_name:sql_identifier?
	option_value:character_data?
information_schema.foreign_tables	foreign_table_catalog:sql_identifier?
	foreign_table_schema:sql_identifier?
	foreign_table_name:sql_identifier?
	foreign_server_catalog:sql_identifier?
	foreign_server_name:sql_identifier?
information_schema.information_schema_catalog_name	catalog_name:sql_identifier?
information_schema.key_column_usage	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
	ordinal_position:cardinal_number?
	position_in_unique_constraint:cardinal_number?
information_schema.parameters	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	ordinal_position:cardinal_number?
	parameter_mode:character_data?
	is_result:yes_or_no?
	as_locator:yes_or_no?
	parameter_name:sql_identifier?
	data_type:character_data?
	character_maximum_length:cardinal_number?
	character_octet_length:cardinal_number?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	datetime_precision:cardinal_number?
	interval_type:character_data?
	interval_precision:cardinal_number?
	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	scope_catalog:sql_identifier?
	scope_schema:sql_identifier?
	scope_name:sql_identifier?
	maximum_cardinality:cardinal_number?
	dtd_identifier:sql_identifier?
	parameter_default:character_data?
information_schema.referential_constraints	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
	unique_constraint_catalog:sql_identifier?
	unique_constraint_schema:sql_identifier?
	unique_constraint_name:sql_identifier?
	match_option:character_data?
	update_rule:character_data?
	delete_rule:character_data?
information_schema.role_column_grants	grantor:sql_identifier?
	grantee:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.role_routine_grants	grantor:sql_identifier?
	grantee:sql_identifier?
	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	routine_catalog:sql_identifier?
	routine_schema:sql_identifier?
	routine_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.role_table_grants	grantor:sql_identifier?
	grantee:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
	with_hierarchy:yes_or_no?
information_schema.role_udt_grants	grantor:sql_identifier?
	grantee:sql_identifier?
	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.role_usage_grants	grantor:sql_identifier?
	grantee:sql_identifier?
	object_catalog:sql_identifier?
	object_schema:sql_identifier?
	object_name:sql_identifier?
	object_type:character_data?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.routine_column_usage	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	routine_catalog:sql_identifier?
	routine_schema:sql_identifier?
	routine_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
information_schema.routine_privileges	grantor:sql_identifier?
	grantee:sql_identifier?
	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	routine_catalog:sql_identifier?
	routine_schema:sql_identifier?
	routine_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.routine_routine_usage	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	routine_catalog:sql_identifier?
	routine_schema:sql_identifier?
	routine_name:sql_identifier?
information_schema.routine_sequence_usage	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	routine_catalog:sql_identifier?
	routine_schema:sql_identifier?
	routine_name:sql_identifier?
	sequence_catalog:sql_identifier?
	sequence_schema:sql_identifier?
	sequence_name:sql_identifier?
information_schema.routine_table_usage	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	routine_catalog:sql_identifier?
	routine_schema:sql_identifier?
	routine_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
information_schema.routines	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	routine_catalog:sql_identifier?
	routine_schema:sql_identifier?
	routine_name:sql_identifier?
	routine_type:character_data?
	module_catalog:sql_identifier?
	module_schema:sql_identifier?
	module_name:sql_identifier?
	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	data_type:character_data?
	character_maximum_length:cardinal_number?
	character_octet_length:cardinal_number?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	datetime_precision:cardinal_number?
	interval_type:character_data?
	interval_precision:cardinal_number?
	type_udt_catalog:sql_identifier?
	type_udt_schema:sql_identifier?
	type_udt_name:sql_identifier?
	scope_catalog:sql_identifier?
	scope_schema:sql_identifier?
	scope_name:sql_identifier?
	maximum_cardinality:cardinal_number?
	dtd_identifier:sql_identifier?
	routine_body:character_data?
	routine_definition:character_data?
	external_name:character_data?
	external_language:character_data?
	parameter_style:character_data?
	is_deterministic:yes_or_no?
	sql_data_access:character_data?
	is_null_call:yes_or_no?
	sql_path:character_data?
	schema_level_routine:yes_or_no?
	max_dynamic_result_sets:cardinal_number?
	is_user_defined_cast:yes_or_no?
	is_implicitly_invocable:yes_or_no?
	security_type:character_data?
	to_sql_specific_catalog:sql_identifier?
	to_sql_specific_schema:sql_identifier?
	to_sql_specific_name:sql_identifier?
	as_locator:yes_or_no?
	created:time_stamp?
	last_altered:time_stamp?
	new_savepoint_level:yes_or_no?
	is_udt_dependent:yes_or_no?
	result_cast_from_data_type:character_data?
	result_cast_as_locator:yes_or_no?
	result_cast_char_max_length:cardinal_number?
	result_cast_char_octet_length:cardinal_number?
	result_cast_char_set_catalog:sql_identifier?
	result_cast_char_set_schema:sql_identifier?
	result_cast_char_set_name:sql_identifier?
	result_cast_collation_catalog:sql_identifier?
	result_cast_collation_schema:sql_identifier?
	result_cast_collation_name:sql_identifier?
	result_cast_numeric_precision:cardinal_number?
	result_cast_numeric_precision_radix:cardinal_number?
	result_cast_numeric_scale:cardinal_number?
	result_cast_datetime_precision:cardinal_number?
	result_cast_interval_type:character_data?
	result_cast_interval_precision:cardinal_number?
	result_cast_type_udt_catalog:sql_identifier?
	result_cast_type_udt_schema:sql_identifier?
	result_cast_type_udt_name:sql_identifier?
	result_cast_scope_catalog:sql_identifier?
	result_cast_scope_schema:sql_identifier?
	result_cast_scope_name:sql_identifier?
	result_cast_maximum_cardinality:cardinal_number?
	result_cast_dtd_identifier:sql_identifier?
information_schema.schemata	catalog_name:sql_identifier?
	schema_name:sql_identifier?
	schema_owner:sql_identifier?
	default_character_set_catalog:sql_identifier?
	default_character_set_schema:sql_identifier?
	default_character_set_name:sql_identifier?
	sql_path:character_data?
information_schema.sequences	sequence_catalog:sql_identifier?
	sequence_schema:sql_identifier?
	sequence_name:sql_identifier?
	data_type:character_data?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	start_value:character_data?
	minimum_value:character_data?
	maximum_value:character_data?
	increment:character_data?
	cycle_option:yes_or_no?
information_schema.sql_features	feature_id:character_data?
	feature_name:character_data?
	sub_feature_id:character_data?
	sub_feature_name:character_data?
	is_supported:yes_or_no?
	is_verified_by:character_data?
	comments:character_data?
information_schema.sql_implementation_info	implementation_info_id:character_data?
	implementation_info_name:character_data?
	integer_value:cardinal_number?
	character_value:character_data?
	comments:character_data?
information_schema.sql_parts	feature_id:character_data?
	feature_name:character_data?
	is_supported:yes_or_no?
	is_verified_by:character_data?
	comments:character_data?
information_schema.sql_sizing	sizing_id:cardinal_number?
	sizing_name:character_data?
	supported_value:cardinal_number?
	comments:character_data?
information_schema.table_constraints	constraint_catalog:sql_identifier?
	constraint_schema:sql_identifier?
	constraint_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	constraint_type:character_data?
	is_deferrable:yes_or_no?
	initially_deferred:yes_or_no?
	enforced:yes_or_no?
	nulls_distinct:yes_or_no?		15-
information_schema.table_privileges	grantor:sql_identifier?
	grantee:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
	with_hierarchy:yes_or_no?
information_schema.tables	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	table_type:character_data?
	self_referencing_column_name:sql_identifier?
	reference_generation:character_data?
	user_defined_type_catalog:sql_identifier?
	user_defined_type_schema:sql_identifier?
	user_defined_type_name:sql_identifier?
	is_insertable_into:yes_or_no?
	is_typed:yes_or_no?
	commit_action:character_data?
information_schema.transforms	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
	group_name:sql_identifier?
	transform_type:character_data?
information_schema.triggered_update_columns	trigger_catalog:sql_identifier?
	trigger_schema:sql_identifier?
	trigger_name:sql_identifier?
	event_object_catalog:sql_identifier?
	event_object_schema:sql_identifier?
	event_object_table:sql_identifier?
	event_object_column:sql_identifier?
information_schema.triggers	trigger_catalog:sql_identifier?
	trigger_schema:sql_identifier?
	trigger_name:sql_identifier?
	event_manipulation:character_data?
	event_object_catalog:sql_identifier?
	event_object_schema:sql_identifier?
	event_object_table:sql_identifier?
	action_order:cardinal_number?
	action_condition:character_data?
	action_statement:character_data?
	action_orientation:character_data?
	action_timing:character_data?
	action_reference_old_table:sql_identifier?
	action_reference_new_table:sql_identifier?
	action_reference_old_row:sql_identifier?
	action_reference_new_row:sql_identifier?
	created:time_stamp?
information_schema.udt_privileges	grantor:sql_identifier?
	grantee:sql_identifier?
	udt_catalog:sql_identifier?
	udt_schema:sql_identifier?
	udt_name:sql_identifier?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.usage_privileges	grantor:sql_identifier?
	grantee:sql_identifier?
	object_catalog:sql_identifier?
	object_schema:sql_identifier?
	object_name:sql_identifier?
	object_type:character_data?
	privilege_type:character_data?
	is_grantable:yes_or_no?
information_schema.user_defined_types	user_defined_type_catalog:sql_identifier?
	user_defined_type_schema:sql_identifier?
	user_defined_type_name:sql_identifier?
	user_defined_type_category:character_data?
	is_instantiable:yes_or_no?
	is_final:yes_or_no?
	ordering_form:character_data?
	ordering_category:character_data?
	ordering_routine_catalog:sql_identifier?
	ordering_routine_schema:sql_identifier?
	ordering_routine_name:sql_identifier?
	reference_type:character_data?
	data_type:character_data?
	character_maximum_length:cardinal_number?
	character_octet_length:cardinal_number?
	character_set_catalog:sql_identifier?
	character_set_schema:sql_identifier?
	character_set_name:sql_identifier?
	collation_catalog:sql_identifier?
	collation_schema:sql_identifier?
	collation_name:sql_identifier?
	numeric_precision:cardinal_number?
	numeric_precision_radix:cardinal_number?
	numeric_scale:cardinal_number?
	datetime_precision:cardinal_number?
	interval_type:character_data?
	interval_precision:cardinal_number?
	source_dtd_identifier:sql_identifier?
	ref_dtd_identifier:sql_identifier?
information_schema.user_mapping_options	authorization_identifier:sql_identifier?
	foreign_server_catalog:sql_identifier?
	foreign_server_name:sql_identifier?
	option_name:sql_identifier?
	option_value:character_data?
information_schema.user_mappings	authorization_identifier:sql_identifier?
	foreign_server_catalog:sql_identifier?
	foreign_server_name:sql_identifier?
information_schema.view_column_usage	view_catalog:sql_identifier?
	view_schema:sql_identifier?
	view_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	column_name:sql_identifier?
information_schema.view_routine_usage	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	specific_catalog:sql_identifier?
	specific_schema:sql_identifier?
	specific_name:sql_identifier?
information_schema.view_table_usage	view_catalog:sql_identifier?
	view_schema:sql_identifier?
	view_name:sql_identifier?
	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
information_schema.views	table_catalog:sql_identifier?
	table_schema:sql_identifier?
	table_name:sql_identifier?
	view_definition:character_data?
	check_option:character_data?
	is_updatable:yes_or_no?
	is_insertable_into:yes_or_no?
	is_trigger_updatable:yes_or_no?
	is_trigger_deletable:yes_or_no?
	is_trigger_insertable_into:yes_or_no?
pg_aggregate	aggfnoid:regproc
	aggkind:"char"
	aggnumdirectargs:int2
	aggtransfn:regproc
	aggfinalfn:regproc
	aggcombinefn:regproc
	aggserialfn:regproc
	aggdeserialfn:regproc
	aggmtransfn:regproc
	aggminvtransfn:regproc
	aggmfinalfn:regproc
	aggfinalextra:bool
	aggmfinalextra:bool
	aggfinalmodify:"char"
	aggmfinalmodify:"char"
	aggsortop:oid
	aggtranstype:oid
	aggtransspace:int4
	aggmtranstype:oid
	aggmtransspace:int4
	agginitval:text?
	aggminitval:text?
pg_aios	pid:int4?		18-
	io_id:int4?		18-
	io_generation:int8?		18-
	state:text?		18-
	operation:text?		18-
	off:int8?		18-
	length:int8?		18-
	target:text?		18-
	handle_data_len:int2?		18-
	raw_result:int4?		18-
	result:text?		18-
	target_desc:text?		18-
	f_sync:bool?		18-
	f_localmem:bool?		18-
	f_buffered:bool?		18-
pg_am	oid:oid
	amname:name
	amhandler:regproc
	amtype:"char"
pg_amop	oid:oid
	amopfamily:oid
	amoplefttype:oid
	amoprighttype:oid
	amopstrategy:int2
	amoppurpose:"char"
	amopopr:oid
	amopmethod:oid
	amopsortfamily:oid
pg_amproc	oid:oid
	amprocfamily:oid
	amproclefttype:oid
	amprocrighttype:oid
	amprocnum:int2
	amproc:regproc
pg_attrdef	oid:oid
	adrelid:oid
	adnum:int2
	adbin:pg_node_tree
pg_attribute	attrelid:oid
	attname:name
	atttypid:oid
	attlen:int2
	attnum:int2
	atttypmod:int4
	attndims:int2		16-
	attbyval:bool
	attalign:"char"
	attstorage:"char"
	attcompression:"char"
	attnotnull:bool
	atthasdef:bool
	atthasmissing:bool
	attidentity:"char"
	attgenerated:"char"
	attisdropped:bool
	attislocal:bool
	attinhcount:int2		16-
	attcollation:oid
	attstattarget:int2?		17-
	attacl:aclitem[]?
	attoptions:text[]?
	attfdwoptions:text[]?
	attmissingval:anyarray?
	attcacheoff:int4		-17
	attstattarget:int2		16-16
	attstattarget:int4		-15
	attndims:int4		-15
	attinhcount:int4		-15
pg_auth_members	oid:oid		16-
	roleid:oid
	member:oid
	grantor:oid
	admin_option:bool
	inherit_option:bool		16-
	set_option:bool		16-
pg_authid	oid:oid
	rolname:name
	rolsuper:bool
	rolinherit:bool
	rolcreaterole:bool
	rolcreatedb:bool
	rolcanlogin:bool
	rolreplication:bool
	rolbypassrls:bool
	rolconnlimit:int4
	rolpassword:text?
	rolvaliduntil:timestamptz?
pg_available_extension_versions	name:name?
	version:text?
	installed:bool?
	superuser:bool?
	trusted:bool?
	relocatable:bool?
	schema:name?
	requires:name[]?
	comment:text?
pg_available_extensions	name:name?
	default_version:text?
	installed_version:text?
	comment:text?
pg_backend_memory_contexts	name:text?
	ident:text?
	type:text?		18-
	level:int4?
	path:int4[]?		18-
	total_bytes:int8?
	total_nblocks:int8?
	free_bytes:int8?
	free_chunks:int8?
	used_bytes:int8?
	parent:text?		-17
pg_buffercache	bufferid:int4?	pg_buffercache
	relfilenode:oid?	pg_buffercache
	reltablespace:oid?	pg_buffercache
	reldatabase:oid?	pg_buffercache
	relforknumber:int2?	pg_buffercache
	relblocknumber:int8?	pg_buffercache
	isdirty:bool?	pg_buffercache
	usagecount:int2?	pg_buffercache
	pinning_backends:int4?	pg_buffercache
pg_buffercache_numa	bufferid:int4?	pg_buffercache	18-
	os_page_num:int8?	pg_buffercache	18-
	numa_node:int4?	pg_buffercache	18-
pg_cast	oid:oid
	castsource:oid
	casttarget:oid
	castfunc:oid
	castcontext:"char"
	castmethod:"char"
pg_class	oid:oid
	relname:name
	relnamespace:oid
	reltype:oid
	reloftype:oid
	relowner:oid
	relam:oid
	relfilenode:oid
	reltablespace:oid
	relpages:int4
	reltuples:float4
	relallvisible:int4
	relallfrozen:int4		18-
	reltoastrelid:oid
	relhasindex:bool
	relisshared:bool
	relpersistence:"char"
	relkind:"char"
	relnatts:int2
	relchecks:int2
	relhasrules:bool
	relhastriggers:bool
	relhassubclass:bool
	relrowsecurity:bool
	relforcerowsecurity:bool
	relispopulated:bool
	relreplident:"char"
	relispartition:bool
	relrewrite:oid
	relfrozenxid:xid
	relminmxid:xid
	relacl:aclitem[]?
	reloptions:text[]?
	relpartbound:pg_node_tree?
pg_collation	oid:oid
	collname:name
	collnamespace:oid
	collowner:oid
	collprovider:"char"
	collisdeterministic:bool
	collencoding:int4
	collcollate:text?		15-
	collctype:text?		15-
	colllocale:text?		17-
	collicurules:text?		16-
	collversion:text?
	colliculocale:text?		15-16
	collcollate:name		-14
	collctype:name		-14
pg_config	name:text?
	setting:text?
pg_constraint	oid:oid
	conname:name
	connamespace:oid
	contype:"char"
	condeferrable:bool
	condeferred:bool
	conenforced:bool		18-
	convalidated:bool
	conrelid:oid
	contypid:oid
	conindid:oid
	conparentid:oid
	confrelid:oid
	confupdtype:"char"
	confdeltype:"char"
	confmatchtype:"char"
	conislocal:bool
	coninhcount:int2		16-
	connoinherit:bool
	conperiod:bool		18-
	conkey:int2[]?
	confkey:int2[]?
	conpfeqop:oid[]?
	conppeqop:oid[]?
	conffeqop:oid[]?
	confdelsetcols:int2[]?		15-
	conexclop:oid[]?
	conbin:pg_node_tree?
	coninhcount:int4		-15
pg_conversion	oid:oid
	conname:name
	connamespace:oid
	conowner:oid
	conforencoding:int4
	contoencoding:int4
	conproc:regproc
	condefault:bool
pg_cursors	name:text?
	statement:text?
	is_holdable:bool?
	is_binary:bool?
	is_scrollable:bool?
	creation_time:timestamptz?
pg_database	oid:oid
	datname:name
	datdba:oid
	encoding:int4
	datlocprovider:"char"		15-
	datistemplate:bool
	datallowconn:bool
	dathasloginevt:bool		17-
	datconnlimit:int4
	datfrozenxid:xid
	datminmxid:xid
	dattablespace:oid
	datcollate:text		15-
	datctype:text		15-
	datlocale:text?		17-
	daticurules:text?		16-
	datcollversion:text?		15-
	datacl:aclitem[]?
	daticulocale:text?		15-16
	datcollate:name		-14
	datctype:name		-14
	datlastsysoid:oid		-14
pg_db_role_setting	setdatabase:oid
	setrole:oid
	setconfig:text[]?
pg_default_acl	oid:oid
	defaclrole:oid
	defaclnamespace:oid
	defaclobjtype:"char"
	defaclacl:aclitem[]
pg_depend	classid:oid
	objid:oid
	objsubid:int4
	refclassid:oid
	refobjid:oid
	refobjsubid:int4
	deptype:"char"
pg_description	objoid:oid
	classoid:oid
	objsubid:int4
	description:text
pg_enum	oid:oid
	enumtypid:oid
	enumsortorder:float4
	enumlabel:name
pg_event_trigger	oid:oid
	evtname:name
	evtevent:name
	evtowner:oid
	evtfoid:oid
	evtenabled:"char"
	evttags:text[]?
pg_extension	oid:oid
	extname:name
	extowner:oid
	extnamespace:oid
	extrelocatable:bool
	extversion:text
	extconfig:oid[]?
	extcondition:text[]?
pg_file_settings	sourcefile:text?
	sourceline:int4?
	seqno:int4?
	name:text?
	setting:text?
	applied:bool?
	error:text?
pg_foreign_data_wrapper	oid:oid
	fdwname:name
	fdwowner:oid
	fdwhandler:oid
	fdwvalidator:oid
	fdwacl:aclitem[]?
	fdwoptions:text[]?
pg_foreign_server	oid:oid
	srvname:name
	srvowner:oid
	srvfdw:oid
	srvtype:text?
	srvversion:text?
	srvacl:aclitem[]?
	srvoptions:text[]?
pg_foreign_table	ftrelid:oid
	ftserver:oid
	ftoptions:text[]?
pg_group	groname:name?
	grosysid:oid?
	grolist:oid[]?
pg_hba_file_rules	rule_number:int4?		16-
	file_name:text?		16-
	line_number:int4?
	type:text?
	database:text[]?
	user_name:text[]?
	address:text?
	netmask:text?
	auth_method:text?
	options:text[]?
	error:text?
pg_ident_file_mappings	map_number:int4?		16-
	file_name:text?		16-
	line_number:int4?		15-
	map_name:text?		15-
	sys_name:text?		15-
	pg_username:text?		15-
	error:text?		15-
pg_index	indexrelid:oid
	indrelid:oid
	indnatts:int2
	indnkeyatts:int2
	indisunique:bool
	indnullsnotdistinct:bool		15-
	indisprimary:bool
	indisexclusion:bool
	indimmediate:bool
	indisclustered:bool
	indisvalid:bool
	indcheckxmin:bool
	indisready:bool
	indislive:bool
	indisreplident:bool
	indkey:int2vector
	indcollation:oidvector
	indclass:oidvector
	indoption:int2vector
	indexprs:pg_node_tree?
	indpred:pg_node_tree?
pg_indexes	schemaname:name?
	tablename:name?
	indexname:name?
	tablespace:name?
	indexdef:text?
pg_inherits	inhrelid:oid
	inhparent:oid
	inhseqno:int4
	inhdetachpending:bool
pg_init_privs	objoid:oid
	classoid:oid
	objsubid:int4
	privtype:"char"
	initprivs:aclitem[]
pg_language	oid:oid
	lanname:name
	lanowner:oid
	lanispl:bool
	lanpltrusted:bool
	lanplcallfoid:oid
	laninline:oid
	lanvalidator:oid
	lanacl:aclitem[]?
pg_largeobject	loid:oid
	pageno:int4
	data:bytea
pg_largeobject_metadata	oid:oid
	lomowner:oid
	lomacl:aclitem[]?
pg_locks	locktype:text?
	database:oid?
	relation:oid?
	page:int4?
	tuple:int2?
	virtualxid:text?
	transactionid:xid?
	classid:oid?
	objid:oid?
	objsubid:int2?
	virtualtransaction:text?
	pid:int4?
	mode:text?
	granted:bool?
	fastpath:bool?
	waitstart:timestamptz?
pg_matviews	schemaname:name?
	matviewname:name?
	matviewowner:name?
	tablespace:name?
	hasindexes:bool?
	ispopulated:bool?
	definition:text?
pg_namespace	oid:oid
	nspname:name
	nspowner:oid
	nspacl:aclitem[]?
pg_opclass	oid:oid
	opcmethod:oid
	opcname:name
	opcnamespace:oid
	opcowner:oid
	opcfamily:oid
	opcintype:oid
	opcdefault:bool
	opckeytype:oid
pg_operator	oid:oid
	oprname:name
	oprnamespace:oid
	oprowner:oid
	oprkind:"char"
	oprcanmerge:bool
	oprcanhash:bool
	oprleft:oid
	oprright:oid
	oprresult:oid
	oprcom:oid
	oprnegate:oid
	oprcode:regproc
	oprrest:regproc
	oprjoin:regproc
pg_opfamily	oid:oid
	opfmethod:oid
	opfname:name
	opfnamespace:oid
	opfowner:oid
pg_parameter_acl	oid:oid		15-
	parname:text		15-
	paracl:aclitem[]?		15-
pg_partitioned_table	partrelid:oid
	partstrat:"char"
	partnatts:int2
	partdefid:oid
	partattrs:int2vector
	partclass:oidvector
	partcollation:oidvector
	partexprs:pg_node_tree?
pg_policies	schemaname:name?
	tablename:name?
	policyname:name?
	permissive:text?
	roles:name[]?
	cmd:text?
	qual:text?
	with_check:text?
pg_policy	oid:oid
	polname:name
	polrelid:oid
	polcmd:"char"
	polpermissive:bool
	polroles:oid[]
	polqual:pg_node_tree?
	polwithcheck:pg_node_tree?
pg_prepared_statements	name:text?
	statement:text?
	prepare_time:timestamptz?
	parameter_types:regtype[]?
	result_types:regtype[]?		16-
	from_sql:bool?
	generic_plans:int8?
	custom_plans:int8?
pg_prepared_xacts	transaction:xid?
	gid:text?
	prepared:timestamptz?
	owner:name?
	database:name?
pg_proc	oid:oid
	proname:name
	pronamespace:oid
	proowner:oid
	prolang:oid
	procost:float4
	prorows:float4
	provariadic:oid
	prosupport:regproc
	prokind:"char"
	prosecdef:bool
	proleakproof:bool
	proisstrict:bool
	proretset:bool
	provolatile:"char"
	proparallel:"char"
	pronargs:int2
	pronargdefaults:int2
	prorettype:oid
	proargtypes:oidvector
	proallargtypes:oid[]?
	proargmodes:"char"[]?
	proargnames:text[]?
	proargdefaults:pg_node_tree?
	protrftypes:oid[]?
	prosrc:text
	probin:text?
	prosqlbody:pg_node_tree?
	proconfig:text[]?
	proacl:aclitem[]?
pg_publication	oid:oid
	pubname:name
	pubowner:oid
	puballtables:bool
	pubinsert:bool
	pubupdate:bool
	pubdelete:bool
	pubtruncate:bool
	pubviaroot:bool
	pubgencols:"char"		18-
pg_publication_namespace	oid:oid		15-
	pnpubid:oid		15-
	pnnspid:oid		15-
pg_publication_rel	oid:oid
	prpubid:oid
	prrelid:oid
	prqual:pg_node_tree?		15-
	prattrs:int2vector?		15-
pg_publication_tables	pubname:name?
	schemaname:name?
	tablename:name?
	attnames:name[]?		15-
	rowfilter:text?		15-
pg_range	rngtypid:oid
	rngsubtype:oid
	rngmultitypid:oid
	rngcollation:oid
	rngsubopc:oid
	rngcanonical:regproc
	rngsubdiff:regproc
pg_replication_origin	roident:oid
	roname:text
pg_replication_origin_status	local_id:oid?
	external_id:text?
	remote_lsn:pg_lsn?
	local_lsn:pg_lsn?
pg_replication_slots	slot_name:name?
	plugin:name?
	slot_type:text?
	datoid:oid?
	database:name?
	temporary:bool?
	active:bool?
	active_pid:int4?
	xmin:xid?
	catalog_xmin:xid?
	restart_lsn:pg_lsn?
	confirmed_flush_lsn:pg_lsn?
	wal_status:text?
	safe_wal_size:int8?
	two_phase:bool?
	two_phase_at:pg_lsn?		18-
	inactive_since:timestamptz?		17-
	conflicting:bool?		16-
	invalidation_reason:text?		17-
	failover:bool?		17-
	synced:bool?		17-
pg_rewrite	oid:oid
	rulename:name
	ev_class:oid
	ev_type:"char"
	ev_enabled:"char"
	is_instead:bool
	ev_qual:pg_node_tree
	ev_action:pg_node_tree
pg_roles	rolname:name?
	rolsuper:bool?
	rolinherit:bool?
	rolcreaterole:bool?
	rolcreatedb:bool?
	rolcanlogin:bool?
	rolreplication:bool?
	rolconnlimit:int4?
	rolpassword:text?
	rolvaliduntil:timestamptz?
	rolbypassrls:bool?
	rolconfig:text[]?
	oid:oid?
pg_rules	schemaname:name?
	tablename:name?
	rulename:name?
	definition:text?
pg_seclabel	objoid:oid
	classoid:oid
	objsubid:int4
	provider:text
	label:text
pg_seclabels	objoid:oid?
	classoid:oid?
	objsubid:int4?
	objtype:text?
	objnamespace:oid?
	objname:text?
	provider:text?
	label:text?
pg_sequence	seqrelid:oid
	seqtypid:oid
	seqstart:int8
	seqincrement:int8
	seqmax:int8
	seqmin:int8
	seqcache:int8
	seqcycle:bool
pg_sequences	schemaname:name?
	sequencename:name?
	sequenceowner:name?
	data_type:regtype?
	start_value:int8?
	min_value:int8?
	max_value:int8?
	increment_by:int8?
	cycle:bool?
	cache_size:int8?
	last_value:int8?
pg_settings	name:text?
	setting:text?
	unit:text?
	category:text?
	short_desc:text?
	extra_desc:text?
	context:text?
	vartype:text?
	source:text?
	min_val:text?
	max_val:text?
	enumvals:text[]?
	boot_val:text?
	reset_val:text?
	sourcefile:text?
	sourceline:int4?
	pending_restart:bool?
pg_shadow	usename:name?
	usesysid:oid?
	usecreatedb:bool?
	usesuper:bool?
	userepl:bool?
	usebypassrls:bool?
	passwd:text?
	valuntil:timestamptz?
	useconfig:text[]?
pg_shdepend	dbid:oid
	classid:oid
	objid:oid
	objsubid:int4
	refclassid:oid
	refobjid:oid
	deptype:"char"
pg_shdescription	objoid:oid
	classoid:oid
	description:text
pg_shmem_allocations	name:text?
	off:int8?
	size:int8?
	allocated_size:int8?
pg_shmem_allocations_numa	name:text?		18-
	numa_node:int4?		18-
	size:int8?		18-
pg_shseclabel	objoid:oid
	classoid:oid
	provider:text
	label:text
pg_stat_activity	datid:oid?
	datname:name?
	pid:int4?
	leader_pid:int4?
	usesysid:oid?
	usename:name?
	application_name:text?
	client_addr:inet?
	client_hostname:text?
	client_port:int4?
	backend_start:timestamptz?
	xact_start:timestamptz?
	query_start:timestamptz?
	state_change:timestamptz?
	wait_event_type:text?
	wait_event:text?
	state:text?
	backend_xid:xid?
	backend_xmin:xid?
	query_id:int8?
	query:text?
	backend_type:text?
pg_stat_all_indexes	relid:oid?
	indexrelid:oid?
	schemaname:name?
	relname:name?
	indexrelname:name?
	idx_scan:int8?
	last_idx_scan:timestamptz?		16-
	idx_tup_read:int8?
	idx_tup_fetch:int8?
pg_stat_all_tables	relid:oid?
	schemaname:name?
	relname:name?
	seq_scan:int8?
	last_seq_scan:timestamptz?		16-
	seq_tup_read:int8?
	idx_scan:int8?
	last_idx_scan:timestamptz?		16-
	idx_tup_fetch:int8?
	n_tup_ins:int8?
	n_tup_upd:int8?
	n_tup_del:int8?
	n_tup_hot_upd:int8?
	n_tup_newpage_upd:int8?		16-
	n_live_tup:int8?
	n_dead_tup:int8?
	n_mod_since_analyze:int8?
	n_ins_since_vacuum:int8?
	last_vacuum:timestamptz?
	last_autovacuum:timestamptz?
	last_analyze:timestamptz?
	last_autoanalyze:timestamptz?
	vacuum_count:int8?
	autovacuum_count:int8?
	analyze_count:int8?
	autoanalyze_count:int8?
	total_vacuum_time:float8?		18-
	total_autovacuum_time:float8?		18-
	total_analyze_time:float8?		18-
	total_autoanalyze_time:float8?		18-
pg_stat_archiver	archived_count:int8?
	last_archived_wal:text?
	last_archived_time:timestamptz?
	failed_count:int8?
	last_failed_wal:text?
	last_failed_time:timestamptz?
	stats_reset:timestamptz?
pg_stat_bgwriter	buffers_clean:int8?
	maxwritten_clean:int8?
	buffers_alloc:int8?
	stats_reset:timestamptz?
	checkpoints_timed:int8?		-16
	checkpoints_req:int8?		-16
	checkpoint_write_time:float8?		-16
	checkpoint_sync_time:float8?		-16
	buffers_checkpoint:int8?		-16
	buffers_backend:int8?		-16
	buffers_backend_fsync:int8?		-16
pg_stat_checkpointer	num_timed:int8?		17-
	num_requested:int8?		17-
	num_done:int8?		18-
	restartpoints_timed:int8?		17-
	restartpoints_req:int8?		17-
	restartpoints_done:int8?		17-
	write_time:float8?		17-
	sync_time:float8?		17-
	buffers_written:int8?		17-
	slru_written:int8?		18-
	stats_reset:timestamptz?		17-
pg_stat_database	datid:oid?
	datname:name?
	numbackends:int4?
	xact_commit:int8?
	xact_rollback:int8?
	blks_read:int8?
	blks_hit:int8?
	tup_returned:int8?
	tup_fetched:int8?
	tup_inserted:int8?
	tup_updated:int8?
	tup_deleted:int8?
	conflicts:int8?
	temp_files:int8?
	temp_bytes:int8?
	deadlocks:int8?
	checksum_failures:int8?
	checksum_last_failure:timestamptz?
	blk_read_time:float8?
	blk_write_time:float8?
	session_time:float8?
	active_time:float8?
	idle_in_transaction_time:float8?
	sessions:int8?
	sessions_abandoned:int8?
	sessions_fatal:int8?
	sessions_killed:int8?
	parallel_workers_to_launch:int8?		18-
	parallel_workers_launched:int8?		18-
	stats_reset:timestamptz?
pg_stat_database_conflicts	datid:oid?
	datname:name?
	confl_tablespace:int8?
	confl_lock:int8?
	confl_snapshot:int8?
	confl_bufferpin:int8?
	confl_deadlock:int8?
	confl_active_logicalslot:int8?		16-
pg_stat_gssapi	pid:int4?
	gss_authenticated:bool?
	principal:text?
	encrypted:bool?
	credentials_delegated:bool?		16-
pg_stat_io	backend_type:text?		16-
	object:text?		16-
	context:text?		16-
	reads:int8?		16-
	read_bytes:numeric?		18-
	read_time:float8?		16-
	writes:int8?		16-
	write_bytes:numeric?		18-
	write_time:float8?		16-
	writebacks:int8?		16-
	writeback_time:float8?		16-
	extends:int8?		16-
	extend_bytes:numeric?		18-
	extend_time:float8?		16-
	hits:int8?		16-
	evictions:int8?		16-
	reuses:int8?		16-
	fsyncs:int8?		16-
	fsync_time:float8?		16-
	stats_reset:timestamptz?		16-
	op_bytes:int8?		16-17
pg_stat_progress_analyze	pid:int4?
	datid:oid?
	datname:name?
	relid:oid?
	phase:text?
	sample_blks_total:int8?
	sample_blks_scanned:int8?
	ext_stats_total:int8?
	ext_stats_computed:int8?
	child_tables_total:int8?
	child_tables_done:int8?
	current_child_table_relid:oid?
	delay_time:float8?		18-
pg_stat_progress_basebackup	pid:int4?
	phase:text?
	backup_total:int8?
	backup_streamed:int8?
	tablespaces_total:int8?
	tablespaces_streamed:int8?
pg_stat_progress_cluster	pid:int4?
	datid:oid?
	datname:name?
	relid:oid?
	command:text?
	phase:text?
	cluster_index_relid:oid?
	heap_tuples_scanned:int8?
	heap_tuples_written:int8?
	heap_blks_total:int8?
	heap_blks_scanned:int8?
	index_rebuild_count:int8?
pg_stat_progress_copy	pid:int4?
	datid:oid?
	datname:name?
	relid:oid?
	command:text?
	type:text?
	bytes_processed:int8?
	bytes_total:int8?
	tuples_processed:int8?
	tuples_excluded:int8?
	tuples_skipped:int8?		17-
pg_stat_progress_create_index	pid:int4?
	datid:oid?
	datname:name?
	relid:oid?
	index_relid:oid?
	command:text?
	phase:text?
	lockers_total:int8?
	lockers_done:int8?
	current_locker_pid:int8?
	blocks_total:int8?
	blocks_done:int8?
	tuples_total:int8?
	tuples_done:int8?
	partitions_total:int8?
	partitions_done:int8?
pg_stat_progress_vacuum	pid:int4?
	datid:oid?
	datname:name?
	relid:oid?
	phase:text?
	heap_blks_total:int8?
	heap_blks_scanned:int8?
	heap_blks_vacuumed:int8?
	index_vacuum_count:int8?
	max_dead_tuple_bytes:int8?		17-
	dead_tuple_bytes:int8?		17-
	num_dead_item_ids:int8?		17-
	indexes_total:int8?		17-
	indexes_processed:int8?		17-
	delay_time:float8?		18-
	max_dead_tuples:int8?		-16
	num_dead_tuples:int8?		-16
pg_stat_recovery_prefetch	stats_reset:timestamptz?		15-
	prefetch:int8?		15-
	hit:int8?		15-
	skip_init:int8?		15-
	skip_new:int8?		15-
	skip_fpw:int8?		15-
	skip_rep:int8?		15-
	wal_distance:int4?		15-
	block_distance:int4?		15-
	io_depth:int4?		15-
pg_stat_replication	pid:int4?
	usesysid:oid?
	usename:name?
	application_name:text?
	client_addr:inet?
	client_hostname:text?
	client_port:int4?
	backend_start:timestamptz?
	backend_xmin:xid?
	state:text?
	sent_lsn:pg_lsn?
	write_lsn:pg_lsn?
	flush_lsn:pg_lsn?
	replay_lsn:pg_lsn?
	write_lag:interval?
	flush_lag:interval?
	replay_lag:interval?
	sync_priority:int4?
	sync_state:text?
	reply_time:timestamptz?
pg_stat_replication_slots	slot_name:text?
	spill_txns:int8?
	spill_count:int8?
	spill_bytes:int8?
	stream_txns:int8?
	stream_count:int8?
	stream_bytes:int8?
	total_txns:int8?
	total_bytes:int8?
	stats_reset:timestamptz?
pg_stat_slru	name:text?
	blks_zeroed:int8?
	blks_hit:int8?
	blks_read:int8?
	blks_written:int8?
	blks_exists:int8?
	flushes:int8?
	truncates:int8?
	stats_reset:timestamptz?
pg_stat_ssl	pid:int4?
	ssl:bool?
	version:text?
	cipher:text?
	bits:int4?
	client_dn:text?
	client_serial:numeric?
	issuer_dn:text?
pg_stat_statements	userid:oid?	pg_stat_statements
	dbid:oid?	pg_stat_statements
	toplevel:bool?	pg_stat_statements
	queryid:int8?	pg_stat_statements
	query:text?	pg_stat_statements
	plans:int8?	pg_stat_statements
	total_plan_time:float8?	pg_stat_statements
	min_plan_time:float8?	pg_stat_statements
	max_plan_time:float8?	pg_stat_statements
	mean_plan_time:float8?	pg_stat_statements
	stddev_plan_time:float8?	pg_stat_statements
	calls:int8?	pg_stat_statements
	total_exec_time:float8?	pg_stat_statements
	min_exec_time:float8?	pg_stat_statements
	max_exec_time:float8?	pg_stat_statements
	mean_exec_time:float8?	pg_stat_statements
	stddev_exec_time:float8?	pg_stat_statements
	rows:int8?	pg_stat_statements
	shared_blks_hit:int8?	pg_stat_statements
	shared_blks_read:int8?	pg_stat_statements
	shared_blks_dirtied:int8?	pg_stat_statements
	shared_blks_written:int8?	pg_stat_statements
	local_blks_hit:int8?	pg_stat_statements
	local_blks_read:int8?	pg_stat_statements
	local_blks_dirtied:int8?	pg_stat_statements
	local_blks_written:int8?	pg_stat_statements
	temp_blks_read:int8?	pg_stat_statements
	temp_blks_written:int8?	pg_stat_statements
	shared_blk_read_time:float8?	pg_stat_statements	17-
	shared_blk_write_time:float8?	pg_stat_statements	17-
	local_blk_read_time:float8?	pg_stat_statements	17-
	local_blk_write_time:float8?	pg_stat_statements	17-
	temp_blk_read_time:float8?	pg_stat_statements	15-
	temp_blk_write_time:float8?	pg_stat_statements	15-
	wal_records:int8?	pg_stat_statements
	wal_fpi:int8?	pg_stat_statements
	wal_bytes:numeric?	pg_stat_statements
	wal_buffers_full:int8?	pg_stat_statements	18-
	jit_functions:int8?	pg_stat_statements	15-
	jit_generation_time:float8?	pg_stat_statements	15-
	jit_inlining_count:int8?	pg_stat_statements	15-
	jit_inlining_time:float8?	pg_stat_statements	15-
	jit_optimization_count:int8?	pg_stat_statements	15-
	jit_optimization_time:float8?	pg_stat_statements	15-
	jit_emission_count:int8?	pg_stat_statements	15-
	jit_emission_time:float8?	pg_stat_statements	15-
	jit_deform_count:int8?	pg_stat_statements	17-
	jit_deform_time:float8?	pg_stat_statements	17-
	parallel_workers_to_launch:int8?	pg_stat_statements	18-
	parallel_workers_launched:int8?	pg_stat_statements	18-
	stats_since:timestamptz?	pg_stat_statements	17-
	minmax_stats_since:timestamptz?	pg_stat_statements	17-
	blk_read_time:float8?	pg_stat_statements	-16
	blk_write_time:float8?	pg_stat_statements	-16
pg_stat_statements_info	dealloc:int8?	pg_stat_statements
	stats_reset:timestamptz?	pg_stat_statements
pg_stat_subscription	subid:oid?
	subname:name?
	worker_type:text?		17-
	pid:int4?
	leader_pid:int4?		16-
	relid:oid?
	received_lsn:pg_lsn?
	last_msg_send_time:timestamptz?
	last_msg_receipt_time:timestamptz?
	latest_end_lsn:pg_lsn?
	latest_end_time:timestamptz?
pg_stat_subscription_stats	subid:oid?		15-
	subname:name?		15-
	apply_error_count:int8?		15-
	sync_error_count:int8?		15-
	confl_insert_exists:int8?		18-
	confl_update_origin_differs:int8?		18-
	confl_update_exists:int8?		18-
	confl_update_missing:int8?		18-
	confl_delete_origin_differs:int8?		18-
	confl_delete_missing:int8?		18-
	confl_multiple_unique_conflicts:int8?		18-
	stats_reset:timestamptz?		15-
pg_stat_sys_indexes	relid:oid?
	indexrelid:oid?
	schemaname:name?
	relname:name?
	indexrelname:name?
	idx_scan:int8?
	last_idx_scan:timestamptz?		16-
	idx_tup_read:int8?
	idx_tup_fetch:int8?
pg_stat_sys_tables	relid:oid?
	schemaname:name?
	relname:name?
	seq_scan:int8?
	last_seq_scan:timestamptz?		16-
	seq_tup_read:int8?
	idx_scan:int8?
	last_idx_scan:timestamptz?		16-
	idx_tup_fetch:int8?
	n_tup_ins:int8?
	n_tup_upd:int8?
	n_tup_del:int8?
	n_tup_hot_upd:int8?
	n_tup_newpage_upd:int8?		16-
	n_live_tup:int8?
	n_dead_tup:int8?
	n_mod_since_analyze:int8?
	n_ins_since_vacuum:int8?
	last_vacuum:timestamptz?
	last_autovacuum:timestamptz?
	last_analyze:timestamptz?
	last_autoanalyze:timestamptz?
	vacuum_count:int8?
	autovacuum_count:int8?
	analyze_count:int8?
	autoanalyze_count:int8?
	total_vacuum_time:float8?		18-
	total_autovacuum_time:float8?		18-
	total_analyze_time:float8?		18-
	total_autoanalyze_time:float8?		18-
pg_stat_user_functions	funcid:oid?
	schemaname:name?
	funcname:name?
	calls:int8?
	total_time:float8?
	self_time:float8?
pg_stat_user_indexes	relid:oid?
	indexrelid:oid?
	schemaname:name?
	relname:name?
	indexrelname:name?
	idx_scan:int8?
	last_idx_scan:timestamptz?		16-
	idx_tup_read:int8?
	idx_tup_fetch:int8?
pg_stat_user_tables	relid:oid?
	schemaname:name?
	relname:name?
	seq_scan:int8?
	last_seq_scan:timestamptz?		16-
	seq_tup_read:int8?
	idx_scan:int8?
	last_idx_scan:timestamptz?		16-
	idx_tup_fetch:int8?
	n_tup_ins:int8?
	n_tup_upd:int8?
	n_tup_del:int8?
	n_tup_hot_upd:int8?
	n_tup_newpage_upd:int8?		16-
	n_live_tup:int8?
	n_dead_tup:int8?
	n_mod_since_analyze:int8?
	n_ins_since_vacuum:int8?
	last_vacuum:timestamptz?
	last_autovacuum:timestamptz?
	last_analyze:timestamptz?
	last_autoanalyze:timestamptz?
	vacuum_count:int8?
	autovacuum_count:int8?
	analyze_count:int8?
	autoanalyze_count:int8?
	total_vacuum_time:float8?		18-
	total_autovacuum_time:float8?		18-
	total_analyze_time:float8?		18-
	total_autoanalyze_time:float8?		18-
pg_stat_wal	wal_records:int8?
	wal_fpi:int8?
	wal_bytes:numeric?
	wal_buffers_full:int8?
	stats_reset:timestamptz?
	wal_write:int8?		-17
	wal_sync:int8?		-17
	wal_write_time:float8?		-17
	wal_sync_time:float8?		-17
pg_stat_wal_receiver	pid:int4?
	status:text?
	receive_start_lsn:pg_lsn?
	receive_start_tli:int4?
	written_lsn:pg_lsn?
	flushed_lsn:pg_lsn?
	received_tli:int4?
	last_msg_send_time:timestamptz?
	last_msg_receipt_time:timestamptz?
	latest_end_lsn:pg_lsn?
	latest_end_time:timestamptz?
	slot_name:text?
	sender_host:text?
	sender_port:int4?
	conninfo:text?
pg_stat_xact_all_tables	relid:oid?
	schemaname:name?
	relname:name?
	seq_scan:int8?
	seq_tup_read:int8?
	idx_scan:int8?
	idx_tup_fetch:int8?
	n_tup_ins:int8?
	n_tup_upd:int8?
	n_tup_del:int8?
	n_tup_hot_upd:int8?
	n_tup_newpage_upd:int8?		16-
pg_stat_xact_sys_tables	relid:oid?
	schemaname:name?
	relname:name?
	seq_scan:int8?
	seq_tup_read:int8?
	idx_scan:int8?
	idx_tup_fetch:int8?
	n_tup_ins:int8?
	n_tup_upd:int8?
	n_tup_del:int8?
	n_tup_hot_upd:int8?
	n_tup_newpage_upd:int8?		16-
pg_stat_xact_user_functions	funcid:oid?
	schemaname:name?
	funcname:name?
	calls:int8?
	total_time:float8?
	self_time:float8?
pg_stat_xact_user_tables	relid:oid?
	schemaname:name?
	relname:name?
	seq_scan:int8?
	seq_tup_read:int8?
	idx_scan:int8?
	idx_tup_fetch:int8?
	n_tup_ins:int8?
	n_tup_upd:int8?
	n_tup_del:int8?
	n_tup_hot_upd:int8?
	n_tup_newpage_upd:int8?		16-
pg_statio_all_indexes	relid:oid?
	indexrelid:oid?
	schemaname:name?
	relname:name?
	indexrelname:name?
	idx_blks_read:int8?
	idx_blks_hit:int8?
pg_statio_all_sequences	relid:oid?
	schemaname:name?
	relname:name?
	blks_read:int8?
	blks_hit:int8?
pg_statio_all_tables	relid:oid?
	schemaname:name?
	relname:name?
	heap_blks_read:int8?
	heap_blks_hit:int8?
	idx_blks_read:int8?
	idx_blks_hit:int8?
	toast_blks_read:int8?
	toast_blks_hit:int8?
	tidx_blks_read:int8?
	tidx_blks_hit:int8?
pg_statio_sys_indexes	relid:oid?
	indexrelid:oid?
	schemaname:name?
	relname:name?
	indexrelname:name?
	idx_blks_read:int8?
	idx_blks_hit:int8?
pg_statio_sys_sequences	relid:oid?
	schemaname:name?
	relname:name?
	blks_read:int8?
	blks_hit:int8?
pg_statio_sys_tables	relid:oid?
	schemaname:name?
	relname:name?
	heap_blks_read:int8?
	heap_blks_hit:int8?
	idx_blks_read:int8?
	idx_blks_hit:int8?
	toast_blks_read:int8?
	toast_blks_hit:int8?
	tidx_blks_read:int8?
	tidx_blks_hit:int8?
pg_statio_user_indexes	relid:oid?
	indexrelid:oid?
	schemaname:name?
	relname:name?
	indexrelname:name?
	idx_blks_read:int8?
	idx_blks_hit:int8?
pg_statio_user_sequences	relid:oid?
	schemaname:name?
	relname:name?
	blks_read:int8?
	blks_hit:int8?
pg_statio_user_tables	relid:oid?
	schemaname:name?
	relname:name?
	heap_blks_read:int8?
	heap_blks_hit:int8?
	idx_blks_read:int8?
	idx_blks_hit:int8?
	toast_blks_read:int8?
	toast_blks_hit:int8?
	tidx_blks_read:int8?
	tidx_blks_hit:int8?
pg_statistic	starelid:oid
	staattnum:int2
	stainherit:bool
	stanullfrac:float4
	stawidth:int4
	stadistinct:float4
	stakind1:int2
	stakind2:int2
	stakind3:int2
	stakind4:int2
	stakind5:int2
	staop1:oid
	staop2:oid
	staop3:oid
	staop4:oid
	staop5:oid
	stacoll1:oid
	stacoll2:oid
	stacoll3:oid
	stacoll4:oid
	stacoll5:oid
	stanumbers1:float4[]?
	stanumbers2:float4[]?
	stanumbers3:float4[]?
	stanumbers4:float4[]?
	stanumbers5:float4[]?
	stavalues1:anyarray?
	stavalues2:anyarray?
	stavalues3:anyarray?
	stavalues4:anyarray?
	stavalues5:anyarray?
pg_statistic_ext	oid:oid
	stxrelid:oid
	stxname:name
	stxnamespace:oid
	stxowner:oid
	stxkeys:int2vector
	stxstattarget:int2?		17-
	stxkind:"char"[]
	stxexprs:pg_node_tree?
	stxstattarget:int4		-16
pg_statistic_ext_data	stxoid:oid
	stxdinherit:bool		15-
	stxdndistinct:pg_ndistinct?
	stxddependencies:pg_dependencies?
	stxdmcv:pg_mcv_list?
	stxdexpr:pg_statistic[]?
pg_stats	schemaname:name?
	tablename:name?
	attname:name?
	inherited:bool?
	null_frac:float4?
	avg_width:int4?
	n_distinct:float4?
	most_common_vals:anyarray?
	most_common_freqs:float4[]?
	histogram_bounds:anyarray?
	correlation:float4?
	most_common_elems:anyarray?
	most_common_elem_freqs:float4[]?
	elem_count_histogram:float4[]?
	range_length_histogram:anyarray?		17-
	range_empty_frac:float4?		17-
	range_bounds_histogram:anyarray?		17-
pg_stats_ext	schemaname:name?
	tablename:name?
	statistics_schemaname:name?
	statistics_name:name?
	statistics_owner:name?
	attnames:name[]?
	exprs:text[]?
	kinds:"char"[]?
	inherited:bool?		15-
	n_distinct:pg_ndistinct?
	dependencies:pg_dependencies?
	most_common_vals:text[]?
	most_common_val_nulls:bool[]?
	most_common_freqs:float8[]?
	most_common_base_freqs:float8[]?
pg_stats_ext_exprs	schemaname:name?
	tablename:name?
	statistics_schemaname:name?
	statistics_name:name?
	statistics_owner:name?
	expr:text?
	inherited:bool?		15-
	null_frac:float4?
	avg_width:int4?
	n_distinct:float4?
	most_common_vals:anyarray?
	most_common_freqs:float4[]?
	histogram_bounds:anyarray?
	correlation:float4?
	most_common_elems:anyarray?
	most_common_elem_freqs:float4[]?
	elem_count_histogram:float4[]?
pg_subscription	oid:oid
	subdbid:oid
	subskiplsn:pg_lsn		15-
	subname:name
	subowner:oid
	subenabled:bool
	subbinary:bool
	substream:"char"		16-
	subtwophasestate:"char"		15-
	subdisableonerr:bool		15-
	subpasswordrequired:bool		16-
	subrunasowner:bool		16-
	subfailover:bool		17-
	subconninfo:text
	subslotname:name?
	subsynccommit:text
	subpublications:text[]
	suborigin:text?		16-
	substream:bool		-15
pg_subscription_rel	srsubid:oid
	srrelid:oid
	srsubstate:"char"
	srsublsn:pg_lsn?
pg_tables	schemaname:name?
	tablename:name?
	tableowner:name?
	tablespace:name?
	hasindexes:bool?
	hasrules:bool?
	hastriggers:bool?
	rowsecurity:bool?
pg_tablespace	oid:oid
	spcname:name
	spcowner:oid
	spcacl:aclitem[]?
	spcoptions:text[]?
pg_timezone_abbrevs	abbrev:text?
	utc_offset:interval?
	is_dst:bool?
pg_timezone_names	name:text?
	abbrev:text?
	utc_offset:interval?
	is_dst:bool?
pg_transform	oid:oid
	trftype:oid
	trflang:oid
	trffromsql:regproc
	trftosql:regproc
pg_trigger	oid:oid
	tgrelid:oid
	tgparentid:oid
	tgname:name
	tgfoid:oid
	tgtype:int2
	tgenabled:"char"
	tgisinternal:bool
	tgconstrrelid:oid
	tgconstrindid:oid
	tgconstraint:oid
	tgdeferrable:bool
	tginitdeferred:bool
	tgnargs:int2
	tgattr:int2vector
	tgargs:bytea
	tgqual:pg_node_tree?
	tgoldtable:name?
	tgnewtable:name?
pg_ts_config	oid:oid
	cfgname:name
	cfgnamespace:oid
	cfgowner:oid
	cfgparser:oid
pg_ts_config_map	mapcfg:oid
	maptokentype:int4
	mapseqno:int4
	mapdict:oid
pg_ts_dict	oid:oid
	dictname:name
	dictnamespace:oid
	dictowner:oid
	dicttemplate:oid
	dictinitoption:text?
pg_ts_parser	oid:oid
	prsname:name
	prsnamespace:oid
	prsstart:regproc
	prstoken:regproc
	prsend:regproc
	prsheadline:regproc
	prslextype:regproc
pg_ts_template	oid:oid
	tmplname:name
	tmplnamespace:oid
	tmplinit:regproc
	tmpllexize:regproc
pg_type	oid:oid
	typname:name
	typnamespace:oid
	typowner:oid
	typlen:int2
	typbyval:bool
	typtype:"char"
	typcategory:"char"
	typispreferred:bool
	typisdefined:bool
	typdelim:"char"
	typrelid:oid
	typsubscript:regproc
	typelem:oid
	typarray:oid
	typinput:regproc
	typoutput:regproc
	typreceive:regproc
	typsend:regproc
	typmodin:regproc
	typmodout:regproc
	typanalyze:regproc
	typalign:"char"
	typstorage:"char"
	typnotnull:bool
	typbasetype:oid
	typtypmod:int4
	typndims:int4
	typcollation:oid
	typdefaultbin:pg_node_tree?
	typdefault:text?
	typacl:aclitem[]?
pg_user	usename:name?
	usesysid:oid?
	usecreatedb:bool?
	usesuper:bool?
	userepl:bool?
	usebypassrls:bool?
	passwd:text?
	valuntil:timestamptz?
	useconfig:text[]?
pg_user_mapping	oid:oid
	umuser:oid
	umserver:oid
	umoptions:text[]?
pg_user_mappings	umid:oid?
	srvid:oid?
	srvname:name?
	umuser:oid?
	usename:name?
	umoptions:text[]?
pg_views	schemaname:name?
	viewname:name?
	viewowner:name?
	definition:text?
pg_wait_events	type:text?		17-
	name:text?		17-
	description:text?		17-
tablefunc_crosstab_2	row_name:text?
	category_1:text?
	category_2:text?
tablefunc_crosstab_3	row_name:text?
	category_1:text?
	category_2:text?
	category_3:text?
tablefunc_crosstab_4	row_name:text?
	category_1:text?
	category_2:text?
	category_3:text?
	category_4:text?
`;
