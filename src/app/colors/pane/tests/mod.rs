mod selection;
mod styles;
