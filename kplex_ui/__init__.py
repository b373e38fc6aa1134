"""What the pages share: state, the network view, charts and common sections."""
