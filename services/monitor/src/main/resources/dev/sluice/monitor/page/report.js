// The report: one study as it stood when the file was written.

new StudyPage().show({ status: boot.status, history: boot.history, live: false });
byId('kind').textContent = 'report';
