// The report: one study as it stood when the file was written.

page.show({ status: boot.status, history: boot.history, live: false });
byId('kind').textContent = 'report';
