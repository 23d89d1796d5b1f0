CREATE TABLE `_reshapeql_columns` (
	`table_name` text NOT NULL,
	`column_name` text NOT NULL,
	`type` text NOT NULL,
	PRIMARY KEY(`table_name`, `column_name`)
);
--> statement-breakpoint
CREATE TABLE `_reshapeql_views` (
	`name` text PRIMARY KEY NOT NULL,
	`table_name` text NOT NULL,
	`steps` text NOT NULL
);
