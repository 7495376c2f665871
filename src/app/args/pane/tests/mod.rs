mod helps;
mod lines;
mod scripts;
