mod logs;
mod readings;
