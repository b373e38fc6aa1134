"""Controls, tables, text and downloads that several views use."""
